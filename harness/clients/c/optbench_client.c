#define _POSIX_C_SOURCE 200809L

#include "optbench_client.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static optbench_problem problem;
static char* greeting;
static FILE* to_harness;
static double* final_multipliers;
static struct own_count {
  char* name;
  long long value;
  struct own_count* next;
} * own_counts;

/* Long vectors pass through a file that both sides map into memory. */
static struct {
  enum { UNTRIED, OPEN, REFUSED } state;
  int file;
  double* numbers;
  size_t room;
  size_t used; /* By the request at hand; 0 if that is all text. */
} shared;

static void fail(const char* cause) {
  fprintf(stderr, "optbench client: %s\n", cause);
  exit(1);
}

static void* allocate(size_t count, size_t size) {
  void* memory = calloc(count + 1, size);
  if (memory == NULL) fail("out of memory");
  return memory;
}

/* The line is valid until the next call. */
static const char* receive(void) {
  static char* line;
  static size_t room;
  if (getline(&line, &room, stdin) < 0) exit(0); /* The harness has ended the run, and knows why. */
  return line;
}

/* Where the key's value begins in the JSON object at `text`, or NULL. Nested objects are passed over. */
static const char* member(const char* text, const char* key) {
  const size_t length = strlen(key);
  int depth = 0;
  for (; text != NULL && *text != '\0'; ++text) {
    if (*text == '{') ++depth;
    if (*text == '}' && --depth == 0) break;
    if (*text != '"') continue;
    const char* name = ++text;
    for (; *text != '"'; text += *text == '\\' && text[1] != '\0' ? 2 : 1) {
      if (*text == '\0') return NULL;
    }
    if (depth == 1 && text[1] == ':' && text == name + length && strncmp(name, key, length) == 0)
      return text + 2;
  }
  return NULL;
}

/* Reads the next number of a list, or of a list of lists. Returns 0 at its end. */
static int next_number(const char** text, double absent, double* value) {
  char* end;
  *text += strspn(*text, "[],");
  if (strncmp(*text, "null", 4) == 0) {
    *text += 4;
    *value = absent;
    return 1;
  }
  *value = strtod(*text, &end);
  if (end == *text) return 0;
  *text = end;
  return 1;
}

static const char* greeted(const char* key) {
  const char* text = member(greeting, key);
  if (text == NULL) fail("start this program through: optbench run --external NAME=PROGRAM");
  return text;
}

static double* greeted_list(const char* key, double absent, int* count) {
  const char* text = greeted(key);
  double* values = allocate(strcspn(text, "]") / 2, sizeof(double));
  for (*count = 0; next_number(&text, absent, &values[*count]);) ++*count;
  return values;
}

const optbench_problem* optbench_start(void) {
  greeting = strdup(isatty(STDIN_FILENO) ? "" : receive());
  if (atoi(greeted("protocol")) != 1) fail("this client speaks protocol 1");
  puts(""); /* Ends a line that the program may have begun. */
  fflush(stdout);
  to_harness = fdopen(dup(STDOUT_FILENO), "w");
  if (to_harness == NULL || dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
    fail("cannot open the line to the harness");
  problem.x0 = greeted_list("x0", NAN, &problem.n);
  problem.lower = greeted_list("lower", -INFINITY, &problem.n);
  problem.upper = greeted_list("upper", INFINITY, &problem.n);
  problem.constraint_lower = greeted_list("constraint_lower", -INFINITY, &problem.m);
  problem.constraint_upper = greeted_list("constraint_upper", INFINITY, &problem.m);
  problem.residual_count = atoi(greeted("residuals"));
  problem.budget = strtoll(greeted("budget"), NULL, 10);
  problem.seed = strtoull(greeted("seed"), NULL, 10);
  return &problem;
}

int optbench_offers(const char* quantity) {
  char quoted[64];
  snprintf(quoted, sizeof quoted, "\"%s\"", quantity);
  const char* list = greeted("offers");
  const char* found = strstr(list, quoted);
  return found != NULL && found < list + strcspn(list, "]");
}

double optbench_setting(const char* key, double fallback) {
  const char* text = member(member(greeting, "settings"), key);
  char* end;
  if (text == NULL) return fallback;
  if (*text == 't' || *text == 'f') return *text == 't';
  text += *text == '"'; /* Infinity comes as text. */
  const double value = strtod(text, &end);
  if (end == text || strchr(",}\"", *end) == NULL) {
    char message[128];
    snprintf(message, sizeof message, "the setting %s must be a number", key);
    optbench_done("error", NULL, -1, message);
  }
  return value;
}

static void send_text(const char* text) {
  fputc('"', to_harness);
  for (; text != NULL && *text != '\0'; ++text) {
    const unsigned char letter = *text;
    fprintf(to_harness, letter < ' ' || letter == '"' || letter == '\\' ? "\\u%04x" : "%c", letter);
  }
  fputc('"', to_harness);
}

static void send_list(const double* values, size_t count) {
  fputc('[', to_harness);
  for (size_t i = 0; i < count; ++i) {
    if (i > 0) fputc(',', to_harness);
    if (isfinite(values[i])) {
      fprintf(to_harness, "%.17g", values[i]);
    } else {
      fputs("null", to_harness);
    }
  }
  fputc(']', to_harness);
}

/* Ends the request, and returns the reply. */
static const char* ask(void) {
  fputs("}\n", to_harness);
  fflush(to_harness);
  const char* reply = receive();
  if (strncmp(reply, "{\"stop\"", 7) == 0) optbench_done("budget", NULL, -1, NULL);
  return reply;
}

static int open_shared_file(void) {
  char path[1024];
  const char* folder = getenv("TMPDIR");
  snprintf(path, sizeof path, "%s/optbench-XXXXXX", folder != NULL && *folder == '/' ? folder : "/tmp");
  for (const char* letter = path; *letter != '\0'; ++letter) {
    if ((unsigned char)*letter > 127) return 0; /* It might not be UTF-8. */
  }
  if ((shared.file = mkstemp(path)) < 0) return 0;
  int is_open = write(shared.file, "optbench", 8) == 8;
  if (is_open) {
    fputs("{\"share\":", to_harness);
    send_text(path);
    is_open = strstr(ask(), "true") != NULL;
  }
  unlink(path);
  return is_open;
}

/* It writes the new part, so that a full disk shows here and not as a signal later. */
static int grow_shared_file(size_t count) {
  static const double zeros[4096];
  size_t room = shared.room;
  for (; room < count; room += sizeof zeros / sizeof *zeros) {
    if (write(shared.file, zeros, sizeof zeros) != (ssize_t)sizeof zeros) return 0;
  }
  void* memory = mmap(NULL, room * sizeof(double), PROT_READ | PROT_WRITE, MAP_SHARED, shared.file, 0);
  if (memory == MAP_FAILED) return 0;
  if (shared.room > 0) munmap(shared.numbers, shared.room * sizeof(double));
  shared.numbers = memory;
  shared.room = room;
  return 1;
}

/* `count` numbers will pass, both ways together. */
static void begin_request(size_t count) {
  const size_t fewest_shared = 100;
  if (to_harness == NULL) fail("call optbench_start first");
  if (count >= fewest_shared) {
    if (shared.state == UNTRIED) shared.state = open_shared_file() ? OPEN : REFUSED;
    if (shared.state == OPEN && shared.room < 1 + count && !grow_shared_file(1 + count))
      shared.state = REFUSED;
  }
  shared.used = count >= fewest_shared && shared.state == OPEN;
  fputc('{', to_harness);
}

static void send_numbers(const char* key, const double* values, size_t count) {
  fprintf(to_harness, "\"%s\":", key);
  if (shared.used == 0) {
    send_list(values, count);
    return;
  }
  memcpy(shared.numbers + shared.used, values, count * sizeof(double));
  fprintf(to_harness, "{\"at\":%zu}", shared.used);
  shared.used += count;
}

/* In text, each value of a matrix follows its row and column. */
static void end_evaluation(const char* quantity, int is_matrix, double* values, size_t count) {
  fprintf(to_harness, ",\"evaluate\":[\"%s\"]", quantity);
  if (shared.used > 0) {
    fprintf(to_harness, ",\"into\":%zu", shared.used);
    ask();
    memcpy(values, shared.numbers + shared.used, count * sizeof(double));
    return;
  }
  const char* text = member(ask(), quantity);
  for (size_t i = 0; i < count; ++i) {
    for (int k = is_matrix ? 3 : 1; k > 0; --k) next_number(&text, NAN, &values[i]);
  }
}

static void evaluate(const char* quantity, int is_matrix, const double* x, double* values, size_t count) {
  begin_request(problem.n + count);
  send_numbers("x", x, problem.n);
  end_evaluation(quantity, is_matrix, values, count);
}

double optbench_f(const double* x) {
  double f;
  evaluate("f", 0, x, &f, 1);
  return f;
}

void optbench_f_batch(int count, const double* points, double* values) {
  const size_t n = problem.n;
  if (count <= 0) return;
  begin_request(count * (n + 1));
  if (shared.used > 0) {
    memcpy(shared.numbers + shared.used, points, count * n * sizeof(double));
    fprintf(to_harness, "\"points\":{\"at\":%zu,\"rows\":%d}", shared.used, count);
    shared.used += count * n;
  } else {
    for (int i = 0; i < count; ++i) {
      fputs(i == 0 ? "\"points\":[" : ",", to_harness);
      send_list(points + i * n, n);
    }
    fputc(']', to_harness);
  }
  end_evaluation("f_batch", 0, values, count);
}

void optbench_residuals(const double* x, double* values) {
  evaluate("residuals", 0, x, values, problem.residual_count);
}
void optbench_constraints(const double* x, double* values) {
  evaluate("constraints", 0, x, values, problem.m);
}
void optbench_gradient(const double* x, double* values) { evaluate("gradient", 0, x, values, problem.n); }

static const optbench_pattern* pattern_of(const char* matrix, optbench_pattern* pattern) {
  if (pattern->rows != NULL) return pattern;
  begin_request(0);
  fprintf(to_harness, "\"pattern\":\"%s\"", matrix);
  const char* text = member(ask(), "pattern");
  const size_t most = strlen(text) / strlen("[0,0],");
  int* rows = allocate(most, sizeof(int));
  int* columns = allocate(most, sizeof(int));
  for (double row, column; next_number(&text, 0, &row) && next_number(&text, 0, &column); ++pattern->size) {
    rows[pattern->size] = (int)row;
    columns[pattern->size] = (int)column;
  }
  pattern->rows = rows;
  pattern->columns = columns;
  return pattern;
}

const optbench_pattern* optbench_jacobian_pattern(void) {
  static optbench_pattern pattern;
  return pattern_of("jacobian", &pattern);
}

const optbench_pattern* optbench_hessian_pattern(void) {
  static optbench_pattern pattern;
  return pattern_of("hessian", &pattern);
}

void optbench_sparse_jacobian(const double* x, double* values) {
  evaluate("jacobian", 1, x, values, optbench_jacobian_pattern()->size);
}

static void begin_lagrangian(const double* x, double objective_weight, const double* multipliers,
                             size_t more) {
  begin_request(problem.n + (size_t)problem.m + more);
  if (multipliers != NULL) {
    send_numbers("multipliers", multipliers, problem.m);
    fputc(',', to_harness);
  }
  fprintf(to_harness, "\"objective_weight\":%.17g,", objective_weight);
  send_numbers("x", x, problem.n);
}

void optbench_sparse_hessian(const double* x, double objective_weight, const double* multipliers,
                             double* values) {
  const size_t size = optbench_hessian_pattern()->size;
  begin_lagrangian(x, objective_weight, multipliers, size);
  end_evaluation("hessian", 1, values, size);
}

void optbench_hessian_product(const double* x, double objective_weight, const double* multipliers,
                              const double* v, double* product) {
  begin_lagrangian(x, objective_weight, multipliers, 2 * (size_t)problem.n);
  fputc(',', to_harness);
  send_numbers("v", v, problem.n);
  end_evaluation("hessian_product", 0, product, problem.n);
}

/* Frees `sparse`. */
static void spread(const optbench_pattern* pattern, double* sparse, size_t rows, int symmetric,
                   double* dense) {
  const size_t n = problem.n;
  for (size_t k = 0; k < rows * n; ++k) dense[k] = 0;
  for (int k = 0; k < pattern->size; ++k) {
    dense[pattern->rows[k] * n + pattern->columns[k]] = sparse[k];
    if (symmetric) dense[pattern->columns[k] * n + pattern->rows[k]] = sparse[k];
  }
  free(sparse);
}

void optbench_jacobian(const double* x, double* values) {
  double* sparse = allocate(optbench_jacobian_pattern()->size, sizeof(double));
  optbench_sparse_jacobian(x, sparse);
  spread(optbench_jacobian_pattern(), sparse, problem.m, 0, values);
}

void optbench_hessian(const double* x, double objective_weight, const double* multipliers, double* values) {
  double* sparse = allocate(optbench_hessian_pattern()->size, sizeof(double));
  optbench_sparse_hessian(x, objective_weight, multipliers, sparse);
  spread(optbench_hessian_pattern(), sparse, problem.n, 1, values);
}

void optbench_report(const double* x) {
  begin_request(problem.n);
  send_numbers("report", x, problem.n);
  ask();
}

void optbench_set_multipliers(const double* multipliers) {
  if (final_multipliers == NULL) final_multipliers = allocate(problem.m, sizeof(double));
  for (int i = 0; i < problem.m; ++i) final_multipliers[i] = multipliers[i];
}

void optbench_set_count(const char* name, long long value) {
  struct own_count* count = own_counts;
  while (count != NULL && strcmp(count->name, name) != 0) count = count->next;
  if (count == NULL) {
    count = allocate(1, sizeof *count);
    count->name = strcpy(allocate(strlen(name), 1), name);
    count->next = own_counts;
    own_counts = count;
  }
  count->value = value;
}

void optbench_done(const char* status, const double* x, long long iterations, const char* message) {
  if (to_harness == NULL) fail("call optbench_start first");
  fflush(stdout);
  fputs("{\"done\":{\"status\":", to_harness);
  send_text(status);
  fputs(",\"message\":", to_harness);
  send_text(message);
  if (x != NULL) {
    fputs(",\"x\":", to_harness);
    send_list(x, problem.n);
  }
  if (x != NULL && final_multipliers != NULL) {
    fputs(",\"multipliers\":", to_harness);
    send_list(final_multipliers, problem.m);
  }
  if (iterations >= 0) fprintf(to_harness, ",\"iterations\":%lld", iterations);
  fputs(",\"counts\":{", to_harness);
  for (const struct own_count* count = own_counts; count != NULL; count = count->next) {
    send_text(count->name);
    fprintf(to_harness, count->next != NULL ? ":%lld," : ":%lld", count->value);
  }
  fputs("}}}\n", to_harness);
  exit(0);
}
