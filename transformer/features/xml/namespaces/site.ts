import type { Definer } from "../../../feature.js";
import { namesOf, type Bean } from "../../../model/bean.js";
import type { Condition } from "../../../model/condition.js";
import type { Place } from "../../../model/problem.js";
import { all } from "../../../support/formulas.js";
import { didYouMean } from "../../../support/spelling.js";
import { quote } from "../../../support/words.js";
import { WrittenConditions } from "../../conditions/written.js";
import type { Directive, Text } from "../definitions.js";
import { READ_CODES } from "../read/codes.js";
import type { PublicMethod } from "./methods.js";

/** A directive, as one root meets it. */
export class Site {
  constructor(
    readonly definer: Definer,
    readonly directive: Directive,
    /** The bean of the class that imports the XML. */
    readonly owner: Bean,
    readonly methods: Readonly<Record<string, readonly PublicMethod[]>>,
  ) {}

  fault(place: Place, problem: string, fix: string): [] {
    this.definer.report({ code: READ_CODES.wrongSetting, place, problem, fix });
    return [];
  }

  /** The beans that the attribute names. Profiles may give one name to several. */
  beansOf(attribute: string): Bean[] {
    const name = this.directive.attributes[attribute];
    if (!name) return [];
    const found = this.named(name);
    if (found.length > 0) return found;
    const near = didYouMean(name.text, this.definer.application.beans.flatMap(namesOf));
    return this.fault(
      name.place,
      `No bean is named ${quote(name.text)}.${near}`,
      "Name a bean of this context.",
    );
  }

  /** The bean that was defined together with the directive. It is absent after a fault, which has been reported. */
  ownBean(attribute = "bean"): Bean[] {
    const named = this.named(this.directive.attributes[attribute]!);
    return named.length > 1 ? named.filter(({ place }) => place.start === this.directive.place.start) : named;
  }

  named({ text }: Pick<Text, "text">): Bean[] {
    return this.definer.application.beans.filter((bean) => namesOf(bean).includes(text));
  }

  /** A view of `bean` that is active only where the directive is. Conditions are assigned later, so it asks late. */
  within(bean: Bean): Bean {
    const { definer, directive, owner } = this;
    if (directive.profiles.length === 0 && (bean === owner || owner === definer.application.rootBean))
      return bean;
    const annotations = directive.profiles.map(({ text, place }) => ({
      name: "Profile",
      args: text
        .split(/[&|()]/.test(text) ? /[,;]/ : /[\s,;]+/)
        .map((one) => one.trim())
        .filter(Boolean),
      place,
    }));
    const profiles = new WrittenConditions(definer).of({ annotations });
    const get = (): Condition => all([bean.condition, owner.condition, profiles]);
    return Object.create(bean, { condition: { get } }) as Bean;
  }
}
