// A typedoc plugin: names each entry point after its package, not after its path.
import { Converter } from "typedoc";

export function load({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const entry of project.children) entry.name = entry.name.replace(/\/src$/, "");
  });
}
