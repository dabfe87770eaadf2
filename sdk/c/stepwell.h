// Write Stepwell packs in C: define `stepwell_pack`, with a function for each step.
//
// Texts are UTF-8. Those that the SDK gives you last until your step returns, and it copies those that you give it.
// The rest of the host's interfaces are declared in "wit.h", which `stepwell pack build` generates.

#ifndef STEPWELL_H
#define STEPWELL_H

#include <stdbool.h>
#include <stddef.h>

#define STEPWELL_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define STEPWELL_FORMATTED __attribute__((format(printf, 1, 2)))
#define STEPWELL_CHECKED __attribute__((warn_unused_result))

// What a step returns: STEPWELL_PASSED, or why it did not pass.
typedef struct stepwell_failure *stepwell_outcome;
#define STEPWELL_PASSED ((stepwell_outcome)NULL)

// Returns from the step unless the call passes.
#define STEPWELL_TRY(call)                                                                                             \
    do {                                                                                                               \
        stepwell_outcome stepwell_tried = (call);                                                                      \
        if (stepwell_tried) return stepwell_tried;                                                                     \
    } while (0)

// One step of a scenario.
typedef struct {
    const char *text;
    // One for each parameter or group, or NULL where a group took no part.
    const char **arguments;
    size_t argument_count;
    // NULL where the step has none.
    const char *doc_string, *media_type;
    // The cells as table[row][column]. There are no rows where the step has no table.
    const char ***table;
    size_t rows, columns;
} stepwell_call;

typedef enum { STEPWELL_CONTEXT, STEPWELL_ACTION, STEPWELL_ASSERTION } stepwell_role;
typedef enum { STEPWELL_NO, STEPWELL_OPTIONAL, STEPWELL_REQUIRED } stepwell_need;

typedef struct {
    stepwell_role role;
    // Either a Cucumber Expression, or a regular expression that covers the whole step.
    const char *expression, *regex;
    // One sentence on what the step does, and a step that matches.
    const char *summary, *example;
    // Tried only when no ordinary step matches.
    bool fallback;
    stepwell_need doc_string, table;
    stepwell_outcome (*run)(const stepwell_call *call);
} stepwell_step;

// Asks the project for a capability, such as "read" with the target "data".
typedef struct {
    const char *capability, *target;
} stepwell_request;

// The name starts with the pack's name and a dot. The default may be NULL.
typedef struct {
    const char *name, *summary, *by_default;
} stepwell_setting;

typedef struct {
    const char *name, *version, *summary;
    // Of two steps that match, the earlier wins.
    const stepwell_step *steps;
    size_t step_count;
    const stepwell_request *requests;
    size_t request_count;
    const stepwell_setting *settings;
    size_t setting_count;
} stepwell_manifest;

// Your code defines this.
extern const stepwell_manifest stepwell_pack;

// The system under test is not as expected. A message is one line, in lower case.
STEPWELL_FORMATTED STEPWELL_CHECKED stepwell_outcome stepwell_fail(const char *format, ...);

// The step could not do its work.
STEPWELL_FORMATTED STEPWELL_CHECKED stepwell_outcome stepwell_error(const char *format, ...);

// The step is not written yet.
STEPWELL_FORMATTED STEPWELL_CHECKED stepwell_outcome stepwell_pending(const char *format, ...);

// Fails with both texts unless they are equal. `what` names the thing checked, such as "the status".
STEPWELL_CHECKED stepwell_outcome stepwell_expect_equal(const char *what, const char *actual, const char *expected);

// A new text, which lasts until the step returns.
STEPWELL_FORMATTED char *stepwell_format(const char *format, ...);

// Reads a variable that must be defined. One that holds JSON is given as JSON text.
STEPWELL_CHECKED stepwell_outcome stepwell_variable(const char *name, const char **text);

// Binds a name to a text until the scenario ends.
STEPWELL_CHECKED stepwell_outcome stepwell_set_variable(const char *name, const char *text);

// Reads a setting or its declared default, and fails if it has neither.
STEPWELL_CHECKED stepwell_outcome stepwell_setting_value(const char *name, const char **text);

// Adds a line that is shown with the step when it fails, and in reports.
void stepwell_log(const char *message);

// Adds a file to the step in the reports.
STEPWELL_CHECKED stepwell_outcome stepwell_attach(const char *name, const char *media_type, const void *content,
                                                  size_t size);

#endif
