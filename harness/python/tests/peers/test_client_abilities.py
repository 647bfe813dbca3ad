"""Each client makes the same run, which uses batches, products, patterns, reports, multipliers and counts.

A client checks the derivatives against each other, and sends the largest gap as a count of its own.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

CLIENTS = Path(__file__).parents[3] / "clients"

C = r"""
#include <math.h>
#include <stdlib.h>
#include "optbench_client.h"
int main(void) {
  const optbench_problem* p = optbench_start();
  const int n = p->n;
  const optbench_pattern *h = optbench_hessian_pattern(), *j = optbench_jacobian_pattern();
  double *x = calloc(2 * n, 8), *y = calloc(p->m, 8), *hv = calloc(n, 8), *dense = calloc(n * p->m, 8);
  double *values = calloc(h->size + j->size, 8), f[2], gap = 0;
  for (int i = 0; i < n; ++i) x[i] = p->x0[i], x[n + i] = sin(i + 1);
  for (int i = 0; i < p->m; ++i) y[i] = i + 1;
  optbench_f_batch(2, x, f);
  gap += fabs(f[1] - optbench_f(x + n));
  optbench_hessian_product(x + n, 2, y, x + n, hv);
  optbench_sparse_hessian(x + n, 2, y, values);
  for (int k = 0; k < h->size; ++k) {
    hv[h->rows[k]] -= values[k] * x[n + h->columns[k]];
    if (h->rows[k] != h->columns[k]) hv[h->columns[k]] -= values[k] * x[n + h->rows[k]];
  }
  for (int i = 0; i < n; ++i) gap += fabs(hv[i]);
  optbench_sparse_jacobian(x, values);
  optbench_jacobian(x, dense);
  for (int k = 0; k < j->size; ++k) gap += fabs(dense[j->rows[k] * n + j->columns[k]] - values[k]);
  optbench_report(x + n);
  optbench_set_multipliers(y);
  optbench_set_count("gap", 1000);
  optbench_set_count("gap", gap < 1e-9 ? 0 : 1);
  optbench_set_count("inner", 120);
  optbench_done("converged", optbench_setting("returns", 1) ? x : NULL, -1, "all is well");
}
"""

FORTRAN = """
program all
  use optbench_client
  implicit none
  type(optbench_problem) :: p
  integer, allocatable :: rows(:), columns(:)
  double precision, allocatable :: x(:, :), y(:), hv(:), values(:), dense(:, :)
  double precision :: f(2), gap
  integer :: i, k
  p = optbench_start()
  x = reshape([p%x0, [(sin(dble(i)), i = 1, p%n)]], [p%n, 2])
  y = [(i, i = 1, p%m)]
  call optbench_f_batch(2, x, f)
  gap = abs(f(2) - optbench_f(x(:, 2)))
  call optbench_hessian_pattern(rows, columns)
  allocate (hv(p%n), values(size(rows)), dense(p%m, p%n))
  call optbench_hessian_product(x(:, 2), 2d0, y, x(:, 2), hv)
  call optbench_sparse_hessian(x(:, 2), 2d0, y, values)
  do k = 1, size(rows)
    hv(rows(k)) = hv(rows(k)) - values(k) * x(columns(k), 2)
    if (rows(k) /= columns(k)) hv(columns(k)) = hv(columns(k)) - values(k) * x(rows(k), 2)
  end do
  call optbench_jacobian_pattern(rows, columns)
  values = 0d0 * rows
  call optbench_sparse_jacobian(p%x0, values)
  call optbench_jacobian(p%x0, dense)
  gap = gap + sum(abs(hv)) + sum([(abs(dense(rows(k), columns(k)) - values(k)), k = 1, size(rows))])
  call optbench_report(x(:, 2))
  call optbench_set_multipliers(y)
  call optbench_set_count("gap", merge(0, 1, gap < 1d-9))
  call optbench_set_count("inner", 120)
  if (optbench_setting("returns", 1d0) == 0) call optbench_done("converged", message="all is well")
  call optbench_done("converged", p%x0, message="all is well")
end program
"""

OCTAVE = """
function result = all_of_it(p)
  v = sin(1:p.n)'; y = (1:p.m)';
  f = p.f_batch([p.x0'; v']);
  gap = abs(f(2) - p.f(v)) + norm(p.hessian_product(v, v, y, 2) - p.hessian(v, y, 2) * v, 1);
  p.report(v);
  result = struct('message', 'all is well', 'counts', struct('gap', double(~(gap < 1e-9)), 'inner', 120));
  if p.settings.returns, result.x = p.x0; result.multipliers = y; end
end
"""

PYTHON = """
import math, optbench
def solve(p):
    v, y = [math.sin(i + 1) for i in range(p.n)], range(1, p.m + 1)
    gap = abs(p.f_batch([p.x0, v])[1] - p.f(v))
    for row, entry in zip(p.hessian(v, y, 2), p.hessian_product(v, v, y, 2)):
        gap += abs(entry - sum(a * b for a, b in zip(row, v)))
    p.report(v)
    return {"x": p.x0 if p.settings["returns"] else None, "multipliers": y, "message": "all is well",
            "counts": {"gap": not gap < 1e-9, "inner": 120}}
optbench.serve(solve)
"""


def command_of(client):
    compiler = {"fortran": "gfortran", "octave": "octave-cli"}.get(client, "cc")
    if not shutil.which(compiler):
        pytest.skip(f"{compiler} is not installed")
    if client == "python":
        shutil.copy(CLIENTS.parent / "python/optbench.py", ".")
        Path("all.py").write_text(PYTHON)
        return f"{sys.executable} all.py"
    if client == "octave":
        Path("all_of_it.m").write_text(OCTAVE)
        return f"octave-cli --path '{CLIENTS}/matlab' --eval 'optbench_serve(@all_of_it)'"
    subprocess.run(["cc", "-c", CLIENTS / "c/optbench_client.c"], check=True)
    source = Path("all.f90" if client == "fortran" else "all.c")
    source.write_text(FORTRAN if client == "fortran" else C)
    first = CLIENTS / "fortran/optbench_client.f90" if client == "fortran" else f"-I{CLIENTS}/c"
    subprocess.run([compiler, first, source, "optbench_client.o", "-lm"], check=True)
    return "TMPDIR=/nonexistent ./a.out" if client == "c without a shared file" else "./a.out"


@pytest.mark.parametrize("client", ["c", "c without a shared file", "fortran", "octave", "python"])
def test_a_client_has_every_ability(program, client):
    # The second problem is large enough for the shared file.
    program("run", "--external", "it=" + command_of(client), "--solvers", "it:returns=1,it:returns=0",
            "--problems", "HS71,BROYDN3D:N=110", "--out", "out")
    runs = json.loads(program("export", "out", "runs", "--format", "json").stdout)
    assert len(runs) == 4
    for run in runs:
        assert (run["status"], run["message"]) == ("converged", "all is well")
        assert [run[key] for key in ("gap", "inner", "nf", "rounds", "nhp", "nh")] == [0, 120, 3, 2, 1, 1]
    # Without a returned point, the reported one stands: sin(1), ..., sin(4).
    assert [run["f"] for run in runs if run["problem"] == "HS71"] == [16, pytest.approx(-1.0637, abs=1e-4)]
