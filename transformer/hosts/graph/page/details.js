import { button, html } from "./dom.js";

function factsOf({ type, file, stereotypes, scope, condition, traits }) {
  const facts = {
    Type: type.replace(/[^<>,\s]*#/g, ""),
    File: file,
    Stereotypes: stereotypes.join(", "),
    Scope: [scope, ...traits].join(", "),
    Condition: condition,
  };
  const known = Object.entries(facts).filter(([, value]) => value);
  return html(
    "dl",
    {},
    known.flatMap(([term, value]) => [html("dt", {}, [term]), html("dd", {}, [value])]),
  );
}

/** What the panel says of one bean. The lists are complete, whatever is filtered or folded. */
export function detailsOf(bean, { beans, links }, { visit, isolate, close }) {
  const list = (title, here, there) => {
    const rows = links
      .filter((link) => link[here] === bean.id)
      .map((link) => {
        const other = beans[link[there]];
        return button({ class: "row" }, [other.name, html("small", {}, [link.points.join(", ")])], () =>
          visit(other),
        );
      });
    return html("section", { id: title.toLowerCase() }, [
      html("h2", {}, [`${title} (${rows.length})`]),
      ...rows,
    ]);
  };
  return [
    html("div", { class: "heading" }, [
      html("h1", {}, [bean.name]),
      button({ "aria-label": "Close" }, ["×"], close),
    ]),
    ...bean.declarations.map(factsOf),
    button({ id: "isolate" }, ["Show only its neighbours"], () => isolate(bean)),
    list("Dependencies", "from", "to"),
    list("Dependants", "to", "from"),
  ];
}
