import { mayHold, profilesIn } from "./conditions.js";
import { byId, html } from "./dom.js";

/** Fills the controls from the beans. Returns a function that gives the beans which pass them. */
export function setUpFilters(beans, onChange) {
  const declarations = beans.flatMap((bean) => bean.declarations);
  const valuesOf = (read) => [...new Set(declarations.flatMap(read))].sort();
  const offer = (id, values) => byId(id).append(...values.map((value) => html("option", { value }, [value])));
  offer(
    "stereotype",
    valuesOf(({ stereotypes }) => stereotypes),
  );
  offer(
    "scope",
    valuesOf(({ scope }) => scope),
  );

  const profiles = valuesOf(({ condition }) => profilesIn(condition));
  const ticks = [...new Set(["default", ...profiles])].map((value) =>
    html("input", { type: "checkbox", value }),
  );
  byId("profiles").append(...ticks.map((tick) => html("label", {}, [tick, tick.value])));
  byId("profiles").hidden = profiles.length === 0;
  for (const id of ["search", "stereotype", "scope", "profiles"])
    byId(id).addEventListener("input", onChange);

  return () => {
    const words = byId("search").value.toLowerCase().split(/\s+/);
    const [stereotype, scope] = [byId("stereotype").value, byId("scope").value];
    const active = new Set(ticks.filter((tick) => tick.checked).map((tick) => tick.value));
    return beans.filter(({ name, declarations }) =>
      declarations.some((it) => {
        const text = `${name} ${it.type} ${it.file}`.toLowerCase();
        return (
          words.every((word) => text.includes(word)) &&
          (!stereotype || it.stereotypes.includes(stereotype)) &&
          (!scope || it.scope === scope) &&
          (active.size === 0 || mayHold(it.condition, active))
        );
      }),
    );
  };
}
