// The shapes of the outputs of this package's stages, against which a caller's strategies are checked.
import * as v from "valibot";

const point = (): v.ObjectEntries => ({ re: v.number("a number"), im: v.number("a number") });

/** A list of complex numbers, of this length if one is given. */
export const pointsShape = (length?: number): v.GenericSchema =>
  v.pipe(
    v.array(v.object(point(), "{ re, im }"), "a list"),
    v.check((list) => length === undefined || list.length === length, `a list of ${length ?? 0}`),
  );

/** The zeros of a function. */
export const zerosShape = (): v.GenericSchema =>
  v.object(
    {
      zeros: v.array(
        v.object({ ...point(), multiplicity: v.number("a number") }, "{ re, im, multiplicity }"),
        "a list",
      ),
      certificate: v.optional(v.picklist(["given", "nearby", "none"], '"given", "nearby" or "none"')),
    },
    "{ zeros }",
  );
