#!/usr/bin/env bash
# Usage: ablation.sh OPTBENCH OUT [PROBLEMS]
# Switches off one part of the engine at a time, and compares each variant with the defaults. The starts are
# moved, since the defaults were tuned on the standard ones.
set -euo pipefail
optbench=$1
out=$2
problems=${3:-}

# ablate SOLVER PROBLEMS SETTING...
ablate() {
  local solver=$1 chosen=${problems:-$2} setting solvers=$1
  shift 2
  for setting; do solvers+=",$solver:$setting"; done
  "$optbench" run --solvers "$solvers" --problems "$chosen" --max-n 20 --budget 100 \
    --feature perturbed-start:size=0.1 --out "$out/$solver" >/dev/null
  for setting; do
    "$optbench" compare "$out/$solver" "$solver:$setting" "$solver" --shift 0
    echo
  done
}

ablate dffarc-plus more-wild,mgh metric_rate=0 sigma_share=0 higher_order_weight=1e-12 further_starts=0
ablate dfarc-plus more-wild,mgh extra_points=0 model_passes=1 third_order_weight=0 column_scaling=0 further_starts=0
ablate fird-plus hock-schittkowski cubic_weight=0 step_iterations=1 extra_samples=0 further_starts=0
