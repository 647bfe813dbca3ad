function optbench_serve(solver)
%OPTBENCH_SERVE  Enter a solver written for MATLAB or Octave into optbench.
%   optbench_serve(@(p) fminsearch(p.f, p.x0)) makes one run, when started through
%   `optbench run --external NAME=COMMAND`.
%
%   The problem is to minimise p.f(x) with p.lower <= x <= p.upper and
%   p.constraint_lower <= p.constraints(x) <= p.constraint_upper. Vectors are columns, absent bounds are
%   infinite, and a value that is not finite arrives as NaN. p also has n, m, x0, residual_count, budget,
%   seed, settings, and offers, which names those of these that may be called:
%   residuals(x), gradient(x), jacobian(x), hessian(x, multipliers, objective_weight) and
%   hessian_product(x, v, multipliers, objective_weight). Matrices are sparse. p.f_batch(X) gives f at each
%   row of X, in one round. p.report(x) names the point that the solver would return now, at no cost.
%
%   The solver returns a point, or a struct with any of x, status, iterations, message, multipliers (with
%   the signs of f + y'c) and counts (a struct of its own counts). When the budget is spent, an
%   evaluation raises the error optbench:budget, which the solver may let pass.
  link.input = fopen('/dev/stdin', 'r');
  link.output = fopen('/dev/stdout', 'w');
  p = problem_of(link, receive(link));
  try
    result = solver(p);
  catch failure
    result = struct('status', 'error', 'message', failure.message);
    if strcmp(failure.identifier, 'optbench:budget')
      result = struct('status', 'budget');
    end
  end
  if ~isstruct(result)
    result = struct('x', result);
  end
  members = {};
  for key = {'x', 'multipliers'}
    if isfield(result, key{1})
      members{end + 1} = ['"' key{1} '":' list_text(result.(key{1}))];
      result = rmfield(result, key{1});
    end
  end
  others = jsonencode(result);
  if numel(fieldnames(result)) > 0
    members{end + 1} = others(2:end - 1);
  end
  send(link, ['{"done":{' strjoin(members, ',') '}}']);
end

function p = problem_of(link, greeting)
  start = jsondecode(greeting);
  if start.protocol ~= 1
    error('optbench:protocol', 'this client speaks protocol 1, not %d', start.protocol);
  end
  p = struct('n', start.n, 'residual_count', start.residuals, 'budget', start.budget, 'seed', start.seed);
  p.offers = start.offers;
  p.settings = struct();
  if isfield(start, 'settings')
    p.settings = start.settings;
  end
  p.x0 = numbers(greeting, 'x0', 'NaN');
  p.lower = numbers(greeting, 'lower', '-Inf');
  p.upper = numbers(greeting, 'upper', 'Inf');
  p.constraint_lower = numbers(greeting, 'constraint_lower', '-Inf');
  p.constraint_upper = numbers(greeting, 'constraint_upper', 'Inf');
  p.m = numel(p.constraint_lower);
  p.f = @(x) evaluate(link, 'f', x, '');
  p.residuals = @(x) evaluate(link, 'residuals', x, '');
  p.constraints = @(x) evaluate(link, 'constraints', x, '');
  p.gradient = @(x) evaluate(link, 'gradient', x, '');
  p.jacobian = @(x) matrix_of(evaluate(link, 'jacobian', x, ''), p.m, p.n);
  p.hessian = @(varargin) hessian(link, p.m, varargin{:});
  p.hessian_product = @(x, v, varargin) ...
      evaluate(link, 'hessian_product', x, [',"v":' list_text(v) weights_text(p.m, varargin{:})]);
  p.f_batch = @(X) f_batch(link, X);
  p.report = @(x) report(link, x);
end

function text = weights_text(m, multipliers, objective_weight)
  if nargin < 2, multipliers = zeros(m, 1); end
  if nargin < 3, objective_weight = 1; end
  text = sprintf(',"multipliers":%s,"objective_weight":%.17g', list_text(multipliers), objective_weight);
end

function H = hessian(link, m, x, varargin)
  H = matrix_of(evaluate(link, 'hessian', x, weights_text(m, varargin{:})), numel(x), numel(x));
  H = H + tril(H, -1).';
end

function values = f_batch(link, X)
  points = arrayfun(@(i) list_text(X(i, :)), 1:size(X, 1), 'UniformOutput', false);
  values = numbers(ask(link, ['{"evaluate":["f_batch"],"points":[' strjoin(points, ',') ']}']), 'f_batch', 'NaN');
end

function report(link, x)
  ask(link, ['{"report":' list_text(x) '}']);
end

function A = matrix_of(entries, rows, columns)
  A = sparse(entries(1:3:end) + 1, entries(2:3:end) + 1, entries(3:3:end), rows, columns);
end

function values = evaluate(link, quantity, x, more)
  values = numbers(ask(link, ['{"evaluate":["' quantity '"],"x":' list_text(x) more '}']), quantity, 'NaN');
end

function reply = ask(link, request)
  send(link, request);
  reply = receive(link);
  if ~isempty(strfind(reply, '"stop":'))
    error('optbench:budget', 'no evaluations are left');
  end
end

% Octave's jsondecode and jsonencode lose the last digits, so numbers go through sscanf and sprintf.
function values = numbers(message, key, absent)
  place = strfind(message, ['"' key '":']);
  text = strrep(message(place(1) + numel(key) + 3:end), 'null', absent);
  text(text == '[' | text == ']' | text == ',') = ' ';
  values = reshape(sscanf(text, '%f'), [], 1);
end

function text = list_text(values)
  if ~isreal(values)
    error('optbench:complex', 'a point or multiplier is not real');
  end
  text = regexprep(sprintf('%.17g,', full(values)), '-?Inf|NaN?', 'null');
  text = ['[' text(1:end - 1) ']'];
end

function send(link, message)
  fprintf(link.output, '\n%s\n', message);  % The solver may have left a line unfinished.
  if exist('OCTAVE_VERSION', 'builtin')
    fflush(link.output);
  end
end

% fgetl would wait for the character after the line.
function line = receive(link)
  line = fscanf(link.input, ' %[^\n]', 1);
  if isempty(line)
    exit(0);  % The harness has ended the run, and knows why.
  end
end
