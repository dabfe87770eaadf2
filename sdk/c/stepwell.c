// Joins stepwell.h to the generated bindings, which free whatever an export returns.

#include "stepwell.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "wit.h"

typedef stepwell_pack_types_failure_t failure;

struct stepwell_failure {
    failure failure;
};

// What lasts until the step returns.
typedef struct block {
    struct block *next;
    max_align_t content[];
} block;

static block *blocks;

static void *allocate(size_t count, size_t size) {
    // The bindings do not free an empty list.
    if (count == 0) return NULL;
    void *memory = calloc(count, size);
    if (!memory) abort();
    return memory;
}

static void *temporary(size_t size) {
    block *added = allocate(1, sizeof(block) + size);
    added->next = blocks;
    blocks = added;
    return added->content;
}

static void free_temporaries(void) {
    while (blocks) {
        block *next = blocks->next;
        free(blocks);
        blocks = next;
    }
}

static wit_string_t borrowed(const char *text) {
    return (wit_string_t){(uint8_t *)text, text ? strlen(text) : 0};
}

static wit_string_t owned(const char *text) {
    wit_string_t copy = borrowed(text);
    if (copy.len > 0) copy.ptr = memcpy(allocate(copy.len, 1), text, copy.len);
    return copy;
}

static wit_option_string_t optional(const char *text) {
    return (wit_option_string_t){text != NULL, owned(text)};
}

static const char *terminated(wit_string_t text) {
    return memcpy(temporary(text.len + 1), text.ptr, text.len);
}

static char *format_list(const char *format, va_list values) {
    va_list again;
    va_copy(again, values);
    size_t size = (size_t)vsnprintf(NULL, 0, format, values) + 1;
    char *text = temporary(size);
    vsnprintf(text, size, format, again);
    va_end(again);
    return text;
}

char *stepwell_format(const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *text = format_list(format, values);
    va_end(values);
    return text;
}

static stepwell_outcome outcome_of(failure cause) {
    stepwell_outcome outcome = temporary(sizeof *outcome);
    outcome->failure = cause;
    return outcome;
}

#define FAILURE_FUNCTION(name, KIND)                                                                                   \
    stepwell_outcome name(const char *format, ...) {                                                                   \
        va_list values;                                                                                                \
        va_start(values, format);                                                                                      \
        wit_string_t message = owned(format_list(format, values));                                                     \
        va_end(values);                                                                                                \
        return outcome_of((failure){.kind = STEPWELL_PACK_TYPES_FAILURE_KIND_##KIND, .message = message});             \
    }

FAILURE_FUNCTION(stepwell_fail, ASSERTION)
FAILURE_FUNCTION(stepwell_error, ERROR)
FAILURE_FUNCTION(stepwell_pending, PENDING)

stepwell_outcome stepwell_expect_equal(const char *what, const char *actual, const char *expected) {
    // In WebAssembly, reading at NULL finds an empty text instead of crashing.
    if (actual && expected ? strcmp(actual, expected) == 0 : actual == expected) return STEPWELL_PASSED;
    stepwell_outcome outcome = stepwell_fail("%s differs", what);
    outcome->failure.expected = optional(expected);
    outcome->failure.actual = optional(actual);
    return outcome;
}

stepwell_outcome stepwell_variable(const char *name, const char **text) {
    wit_string_t key = borrowed(name);
    stepwell_pack_variables_option_value_t found;
    failure cause;
    if (!stepwell_pack_variables_get(&key, &found, &cause)) return outcome_of(cause);
    if (!found.is_some) return stepwell_error("\"%s\" is not defined", name);
    // Every case of a value is a pointer and a length.
    size_t length = found.val.val.text.len;
    *text = terminated(found.val.val.text);
    stepwell_pack_variables_option_value_free(&found);
    return strlen(*text) == length ? STEPWELL_PASSED : stepwell_error("\"%s\" is binary, not text", name);
}

stepwell_outcome stepwell_set_variable(const char *name, const char *text) {
    wit_string_t key = borrowed(name);
    stepwell_pack_types_source_t source = {
        .tag = STEPWELL_PACK_TYPES_SOURCE_VALUE,
        .val.value = {.tag = STEPWELL_PACK_TYPES_VALUE_TEXT, .val.text = borrowed(text)},
    };
    stepwell_pack_variables_binding_t binding = {.scope = STEPWELL_PACK_TYPES_SCOPE_SCENARIO};
    failure cause;
    return stepwell_pack_variables_set(&key, &source, &binding, &cause) ? STEPWELL_PASSED : outcome_of(cause);
}

stepwell_outcome stepwell_setting_value(const char *name, const char **text) {
    wit_string_t key = borrowed(name);
    wit_option_string_t found;
    failure cause;
    if (!stepwell_pack_settings_get(&key, &found, &cause)) return outcome_of(cause);
    if (!found.is_some) {
        stepwell_outcome outcome = stepwell_error("the setting %s is not set", name);
        outcome->failure.help = optional(stepwell_format("set it in stepwell.toml, or pass -D %s=VALUE", name));
        return outcome;
    }
    *text = terminated(found.val);
    wit_option_string_free(&found);
    return STEPWELL_PASSED;
}

void stepwell_log(const char *message) {
    wit_string_t text = borrowed(message);
    stepwell_pack_log_write(STEPWELL_PACK_LOG_LEVEL_INFO, &text);
}

stepwell_outcome stepwell_attach(const char *name, const char *media_type, const void *content, size_t size) {
    wit_string_t title = borrowed(name), type = borrowed(media_type);
    stepwell_pack_types_source_t source = {
        .tag = STEPWELL_PACK_TYPES_SOURCE_VALUE,
        .val.value = {.tag = STEPWELL_PACK_TYPES_VALUE_BYTES, .val.bytes = {(uint8_t *)content, size}},
    };
    failure cause;
    return stepwell_pack_log_attach(&title, &type, &source, &cause) ? STEPWELL_PASSED : outcome_of(cause);
}

static exports_stepwell_pack_guest_step_t describe_step(const stepwell_step *step) {
    if (!step->expression == !step->regex || !step->run) {
        fprintf(stderr, "the step \"%s\" needs .run, and either .expression or .regex\n", step->example);
        abort();
    }
    exports_stepwell_pack_guest_step_t described = {
        .pattern = {EXPORTS_STEPWELL_PACK_GUEST_PATTERN_EXPRESSION, {.expression = owned(step->expression)}},
        .summary = owned(step->summary),
        .example = owned(step->example),
        .role = step->role,
        .fallback = step->fallback,
        .doc_string = step->doc_string,
        .table = step->table,
    };
    if (step->regex) {
        described.pattern.tag = EXPORTS_STEPWELL_PACK_GUEST_PATTERN_REGEX;
        described.pattern.val.regex = owned(step->regex);
    }
    return described;
}

void exports_stepwell_pack_guest_describe(exports_stepwell_pack_guest_manifest_t *manifest) {
    const stepwell_manifest *pack = &stepwell_pack;
    *manifest = (exports_stepwell_pack_guest_manifest_t){
        .name = owned(pack->name),
        .version = owned(pack->version),
        .summary = owned(pack->summary),
        .steps = {allocate(pack->step_count, sizeof *manifest->steps.ptr), pack->step_count},
        .requests = {allocate(pack->request_count, sizeof *manifest->requests.ptr), pack->request_count},
        .settings = {allocate(pack->setting_count, sizeof *manifest->settings.ptr), pack->setting_count},
    };
    for (size_t i = 0; i < pack->step_count; i++) manifest->steps.ptr[i] = describe_step(&pack->steps[i]);
    for (size_t i = 0; i < pack->request_count; i++) {
        manifest->requests.ptr[i].capability = owned(pack->requests[i].capability);
        manifest->requests.ptr[i].target = owned(pack->requests[i].target);
    }
    for (size_t i = 0; i < pack->setting_count; i++) {
        const stepwell_setting *setting = &pack->settings[i];
        manifest->settings.ptr[i] = (exports_stepwell_pack_guest_setting_t){
            owned(setting->name), owned(setting->summary), optional(setting->by_default)};
    }
}

static stepwell_call call_of(const exports_stepwell_pack_guest_invocation_t *given) {
    stepwell_call call = {.text = terminated(given->text), .argument_count = given->arguments.len};
    call.arguments = temporary(call.argument_count * sizeof *call.arguments);
    for (size_t i = 0; i < call.argument_count; i++) {
        if (given->arguments.ptr[i].is_some) call.arguments[i] = terminated(given->arguments.ptr[i].val);
    }
    if (given->doc_string.is_some) {
        const stepwell_pack_types_doc_string_t *doc_string = &given->doc_string.val;
        call.doc_string = terminated(doc_string->content);
        if (doc_string->media_type.is_some) call.media_type = terminated(doc_string->media_type.val);
    }
    call.rows = given->table.is_some ? given->table.val.len : 0;
    call.columns = call.rows > 0 ? given->table.val.ptr[0].len : 0;
    call.table = temporary(call.rows * sizeof *call.table);
    for (size_t row = 0; row < call.rows; row++) {
        const wit_list_string_t *cells = &given->table.val.ptr[row];
        call.table[row] = temporary(cells->len * sizeof **call.table);
        for (size_t i = 0; i < cells->len; i++) call.table[row][i] = terminated(cells->ptr[i]);
    }
    return call;
}

static bool answer(stepwell_outcome outcome, failure *cause) {
    bool passed = outcome == STEPWELL_PASSED;
    if (!passed) *cause = outcome->failure;
    free_temporaries();
    // What stays in the buffer would be logged under a later step, or never.
    fflush(stdout);
    return passed;
}

bool exports_stepwell_pack_guest_run(exports_stepwell_pack_guest_invocation_t *invocation, failure *cause) {
    stepwell_call call = call_of(invocation);
    const stepwell_step *step = &stepwell_pack.steps[invocation->step];
    exports_stepwell_pack_guest_invocation_free(invocation);
    return answer(step->run(&call), cause);
}

bool exports_stepwell_pack_guest_call(wit_string_t *function, stepwell_pack_types_value_t *argument,
                                      exports_stepwell_pack_guest_option_value_t *value, failure *cause) {
    value->is_some = false;
    const char *name = terminated(*function);
    wit_string_free(function);
    stepwell_pack_types_value_free(argument);
    return answer(stepwell_error("the pack \"%s\" has no function \"%s\"", stepwell_pack.name, name), cause);
}

bool exports_stepwell_pack_guest_notify(exports_stepwell_pack_guest_moment_t moment, failure *cause) {
    (void)moment;
    return answer(STEPWELL_PASSED, cause);
}
