#include "shader/samples.h"

#include <pthread.h>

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

enum { THREADS = 4, KEYS = 6, ROUNDS = 2000 };

typedef struct Worker {
    pthread_t thread;
    ShaderCache *cache;
    const ShaderKey *keys;
    unsigned round, right;
} Worker;

static void look_up(Job *job, void *context)
{
    Worker *worker = context;
    unsigned which = worker->round % KEYS;
    const Shader *shader = shader_find(job, worker->cache, &worker->keys[which]);
    worker->right += !shader || width_of(shader) == which + 1;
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
    ShaderKey keys[KEYS];
    for (unsigned i = 0; i < KEYS; i++)
        keys[i] = key_of_width(job, i + 1);
    ShaderCache *cache = cache_in(job, shader_build(job, NULL, keys)->memory * KEYS / 2);
    shader_build(job, cache, keys);
    Worker workers[THREADS];
    for (unsigned i = 0; i < THREADS; i++) {
        workers[i] = (Worker){.cache = cache, .keys = keys};
        assert_int_equal(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    }
    for (unsigned i = 0; i < 2 * KEYS; i++)
        assert_int_equal(shader_build(job, cache, &keys[i % KEYS])->validation.verdict, VERDICT_VALID);
    for (unsigned i = 0; i < THREADS; i++) {
        pthread_join(workers[i].thread, NULL);
        assert_int_equal(workers[i].right, ROUNDS);
    }
    assert_true(shader_cache_figures(cache).hits > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_code_is_built_once),
        cmocka_unit_test(any_difference_in_the_key_misses),
        cmocka_unit_test(the_least_recently_used_goes_but_stays_usable),
        cmocka_unit_test(what_exceeds_the_bound_is_not_kept),
        cmocka_unit_test(threads_get_their_own_shaders_while_others_are_dropped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
