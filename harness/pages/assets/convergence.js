// The convergence plots of one chosen problem.

function convergenceOf(problem, solvers) {
  const figures = [[problem.gap, "best feasible value so far"], [problem.violation, "least violation so far"]]
      .filter(([chart]) => chart !== null)
      .map(([chart, caption]) => html("figure", {}, html("figcaption", {}, `${problem.name}: ${caption}`), ...drawChart(chart, solvers)));
  const target = problem.target === null ? "no feasible value is known" : `the target is f* = ${readable(problem.target, 10)}`;
  const absent = solvers.filter((_, i) => !problem.gap.curves.some((curve) => curve.solver === i && curve.steps.length > 0));
  const note = `n = ${problem.n}, m = ${problem.m}; ${target}. A grey line is the tolerance, and 1e-16 stands for anything less.` +
      (absent.length > 0 ? ` No feasible point from: ${absent.map((solver) => solver.name).join(", ")}.` : "");
  return [html("div", {class: "figures"}, ...figures), html("p", {}, note)];
}

// Returns the function that shows a problem by its name.
function setUpConvergence(container, campaign) {
  const choice = html("select", {id: "problem"});
  for (const problem of campaign.problems) choice.append(html("option", {}, problem.name));
  const plots = html("div");
  const draw = () => plots.replaceChildren(...convergenceOf(campaign.problems[choice.selectedIndex], campaign.solvers));
  choice.addEventListener("change", draw);
  container.append(html("div", {class: "controls"}, html("label", {}, "Problem ", choice)), plots);
  if (campaign.problems.length > 0) draw();
  return (name) => {
    choice.selectedIndex = campaign.problems.findIndex((problem) => problem.name === name);
    draw();
  };
}
