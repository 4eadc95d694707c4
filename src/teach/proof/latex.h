/* A derivation as a LaTeX document of its own, in ASCII, set with mathpartir. */
#ifndef TEACH_PROOF_LATEX_H
#define TEACH_PROOF_LATEX_H

#include "teach/proof/proof.h"

void Latex_print(Text *out, const Proof *proof);

#endif
