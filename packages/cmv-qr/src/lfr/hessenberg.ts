import { copyCore, fuse, setIdentity } from "../cores/core.ts";
import { asKind, hessenbergStage, type HessenbergReducer } from "../forms.ts";
import { BEVILACQUA } from "../references.ts";
import { needsBlockCmv, BlockCmv } from "../unitary/block-cmv.ts";
import { Chaser } from "./chase.ts";
import { embedCmv } from "./embed.ts";
import { BULGE, type Lfr } from "./form.ts";

/** Chases away all chains of Q but one, by n²(p − 1)(p + 2k)/(2p) turnovers. `carry` is as for {@link Chaser}. */
export function reduceChains(form: Lfr, carry: boolean): Lfr {
  const { size: n, p, counter } = form;
  if (p === 1) return form;
  const chaser = new Chaser(form, carry);
  try {
    for (let j = 0; j <= n - 3; j++) {
      counter.step(j, n - 2);
      chaser.refresh();
      const { cores } = form;
      for (let t = Math.min(p - 1, n - 2 - j); t >= 1; t--) {
        copyCore(cores, BULGE, cores, form.q(t, j + t));
        setIdentity(cores, form.q(t, j + t));
        const end = form.q(chaser.chase(j + t, n - 2), n - 2);
        fuse(cores, end, end, BULGE);
      }
    }
  } finally {
    chaser.close();
  }
  form.p = 1;
  return form;
}

/** Embeds a block CMV form in chains of cores, and reduces those to Hessenberg form in O(n²k). */
export function lfrHessenberg(): HessenbergReducer {
  return {
    id: "lfr-hessenberg",
    stage: hessenbergStage,
    takes: "cmv",
    summary: "Takes a block CMV matrix plus low rank to Hessenberg form, as chains of rotations.",
    reference: BEVILACQUA,
    ofAdjoint: true,
    unsuitable: needsBlockCmv,
    run: (form) => reduceChains(embedCmv(asKind(form, BlockCmv)), true),
  };
}
