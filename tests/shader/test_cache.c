#include "shader/children.h"
#include "shader/samples.h"

#include <pthread.h>
#include <sys/resource.h>

enum { PLENTY = 16 << 20 };

static ShaderCache *cache_in(Job *job, size_t memory)
{
    ShaderCache *cache = shader_cache_open(memory);
    assert_non_null(cache);
    job_defer(job, (void (*)(void *))shader_cache_close, cache);
    return cache;
}

JOB_TEST(equal_code_is_built_once)
{
    ShaderCache *cache = cache_in(job, PLENTY);
    ShaderKey key = key_of_width(job, 8);
    ShaderKey copy = key_of_width(job, 8);
    assert_null(shader_find(job, cache, &key));
    const Shader *built = shader_build(job, cache, &key);
    assert_int_equal(built->validation.verdict, VERDICT_VALID);
    assert_ptr_equal(shader_find(job, cache, &copy), built);
    assert_int_equal(shader_cache_figures(cache).hits, 1);
    assert_int_equal(shader_cache_figures(cache).misses, 1);
}

JOB_TEST(any_difference_in_the_key_misses)
{
    ShaderCache *cache = cache_in(job, PLENTY);
    ShaderKey key = key_of_width(job, 8);
    SpecValue value = {3, 4};
    key.values = &value;
    key.value_count = 1;
    shader_build(job, cache, &key);
    struct {
        void *start;
        size_t size;
    } parts[] = {{(void *)key.code.words, key.code.count * sizeof(uint32_t)},
                 {&key.environment, sizeof key.environment},
                 {&key.is_specialized, sizeof key.is_specialized},
                 {&value, sizeof value}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        for (uint8_t *byte = parts[i].start; byte < (uint8_t *)parts[i].start + parts[i].size; byte++) {
            *byte ^= 1;
            assert_null(shader_find(job, cache, &key));
            *byte ^= 1;
        }
    }
    assert_non_null(shader_find(job, cache, &key));
    key.code.count--;
    assert_null(shader_find(job, cache, &key));
}

JOB_TEST(the_least_recently_used_goes_but_stays_usable)
{
    ShaderKey keys[] = {key_of_width(job, 1), key_of_width(job, 2), key_of_width(job, 3)};
    size_t bound = shader_build(job, NULL, keys)->memory * 5 / 2;
    ShaderCache *cache = cache_in(job, bound);
    shader_build(job, cache, &keys[0]);
    const Shader *second = shader_build(job, cache, &keys[1]);
    assert_non_null(shader_find(job, cache, &keys[0]));
    shader_build(job, cache, &keys[2]);
    assert_null(shader_find(job, cache, &keys[1]));
    assert_non_null(shader_find(job, cache, &keys[0]));
    assert_int_equal(shader_cache_figures(cache).entries, 2);
    assert_true(shader_cache_figures(cache).memory <= bound);
    assert_int_equal(width_of(second), 2);
}

JOB_TEST(what_exceeds_the_bound_is_not_kept)
{
    ShaderCache *cache = cache_in(job, 1);
    ShaderKey key = key_of_width(job, 5);
    assert_int_equal(width_of(shader_build(job, cache, &key)), 5);
    assert_int_equal(shader_cache_figures(cache).memory, 0);
}

JOB_TEST(plain_code_is_shared_by_devices_and_outlasts_the_first)
{
    ShaderCache *cache = shader_cache_open(PLENTY);
    ShaderKey key = key_of_width(job, 8);
    Job first = job_make(TEST_MEMORY_LIMIT);
    const Reflection *reflection = shader_build(&first, cache, &key)->reflection;
    job_release(&first);
    key.environment.layouts = LAYOUT_SCALAR;
    const Shader *twin = shader_build(job, cache, &key);
    assert_ptr_equal(twin->reflection, reflection);
    assert_ptr_equal(shader_find(job, cache, &key), twin);
    key.environment = (Environment){0};
    assert_int_equal(shader_build(job, cache, &key)->validation.verdict, VERDICT_INVALID);
    shader_cache_close(cache);
    assert_int_equal(width_of(twin), 8);
}

JOB_TEST(code_that_needs_a_layout_is_validated_for_each_device)
{
    ShaderCache *cache = cache_in(job, PLENTY);
    ShaderKey key = {code_with_block(job, "layout(binding = 0, scalar) buffer B { float a; vec4 b; };"), VULKAN_1_3};
    key.environment.layouts = LAYOUT_SCALAR;
    assert_int_equal(shader_build(job, cache, &key)->validation.verdict, VERDICT_VALID);
    key.environment.layouts = LAYOUT_RELAXED;
    assert_int_equal(shader_build(job, cache, &key)->validation.verdict, VERDICT_INVALID);
}

typedef struct Attempt {
    ShaderCache *cache;
    ShaderKey key;
} Attempt;

static void build(Job *job, void *context)
{
    const Attempt *attempt = context;
    shader_build(job, attempt->cache, &attempt->key);
}

JOB_TEST(the_deadline_stops_a_validation_and_nothing_is_kept)
{
    Attempt attempt = {cache_in(job, PLENTY), {stalling_code(job), VULKAN_1_3}};
    Budget budget = {&default_limits, .deadline = clock_now() + 100 * MILLISECOND, .seconds = 1};
    Job hurried = job_make_within(&budget, TEST_MEMORY_LIMIT);
    assert_false(job_try(&hurried, build, &attempt));
    assert_int_equal(hurried.problem.status, STATUS_UNAVAILABLE);
    assert_contains(hurried.problem.detail, "--max-seconds");
    job_release(&hurried);
    assert_int_equal(shader_cache_figures(attempt.cache).entries, 0);
}

JOB_TEST(a_failure_of_the_machine_is_no_verdict_and_is_not_kept)
{
    const int resources[] = {RLIMIT_NOFILE, RLIMIT_SIGPENDING};
    Attempt attempt = {cache_in(job, PLENTY), key_of_width(job, 8)};
    for (size_t i = 0; i < COUNT_OF(resources); i++) {
        children_end_idle();
        struct rlimit usual;
        assert_int_equal(getrlimit(resources[i], &usual), 0);
        assert_int_equal(setrlimit(resources[i], &(struct rlimit){0, usual.rlim_max}), 0);
        bool is_built = job_try(job, build, &attempt);
        assert_int_equal(setrlimit(resources[i], &usual), 0);
        assert_false(is_built);
        assert_int_equal(job->problem.status, STATUS_UNAVAILABLE);
        assert_int_equal(shader_cache_figures(attempt.cache).entries, 0);
    }
    assert_int_equal(shader_build(job, attempt.cache, &attempt.key)->validation.verdict, VERDICT_VALID);
}

enum { THREADS = 4, KEYS = 6, ROUNDS = 600, FIRST_BOUND = 5000000 };

typedef struct Worker {
    pthread_t thread;
    ShaderCache *cache;
    unsigned round, right;
} Worker;

/* Each module is a header with too large a bound, which its fault names. That is quick, and needs no validator. */
static void look_up(Job *job, void *context)
{
    Worker *worker = context;
    const uint32_t header[] = {SpvMagicNumber, SpvVersion, 0, FIRST_BOUND + worker->round / 2 % KEYS, 0};
    const ShaderKey key = {{header, COUNT_OF(header)}};
    const Shader *found = shader_find(job, worker->cache, &key);
    const Shader *shader = found ? found : shader_build(job, worker->cache, &key);
    worker->right += strstr(shader->fault, job_printf(job, "%u", header[HEADER_BOUND])) != NULL;
}

static void *work(void *context)
{
    Worker *worker = context;
    for (; worker->round < ROUNDS; worker->round++) {
        Job job = job_make(TEST_MEMORY_LIMIT);
        job_try(&job, look_up, worker);
        job_release(&job);
    }
    return NULL;
}

JOB_TEST(threads_get_their_own_shaders_while_others_are_dropped)
{
    const uint32_t magic = SpvMagicNumber;
    ShaderCache *cache = cache_in(job, shader_build(job, NULL, &(ShaderKey){{&magic, 1}})->memory * KEYS / 2);
    Worker workers[THREADS];
    for (unsigned i = 0; i < THREADS; i++) {
        workers[i] = (Worker){.cache = cache};
        assert_int_equal(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    }
    for (unsigned i = 0; i < THREADS; i++) {
        pthread_join(workers[i].thread, NULL);
        assert_int_equal(workers[i].right, ROUNDS);
    }
    assert_true(shader_cache_figures(cache).hits > 0 && shader_cache_figures(cache).misses > KEYS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_code_is_built_once),
        cmocka_unit_test(any_difference_in_the_key_misses),
        cmocka_unit_test(the_least_recently_used_goes_but_stays_usable),
        cmocka_unit_test(what_exceeds_the_bound_is_not_kept),
        cmocka_unit_test(plain_code_is_shared_by_devices_and_outlasts_the_first),
        cmocka_unit_test(code_that_needs_a_layout_is_validated_for_each_device),
        cmocka_unit_test(the_deadline_stops_a_validation_and_nothing_is_kept),
        cmocka_unit_test(a_failure_of_the_machine_is_no_verdict_and_is_not_kept),
        cmocka_unit_test(threads_get_their_own_shaders_while_others_are_dropped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
