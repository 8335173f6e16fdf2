/* No Job is touched while the lock is held, since a job that runs out of memory does not return. */
#include "shader/entry.h"
#include "shader/twins.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/random.h>

enum { MEMORY_PER_BUCKET = 8 << 10, LANES = 4 };

struct ShaderCache {
    pthread_mutex_t lock;
    uint64_t secret[LANES]; /* so that no client can aim at one bucket */
    size_t limit, bucket_count;
    ShaderCacheFigures figures;
    Entry *newest, *oldest;
    Entry *buckets[];
};

__extension__ typedef unsigned __int128 Product;

static uint64_t mix(uint64_t a, uint64_t b)
{
    Product product = (Product)a * b;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static uint64_t hash_bytes(const ShaderCache *cache, uint64_t hash, const void *bytes, size_t size)
{
    const uint64_t *secret = cache->secret;
    uint64_t other = size;
    for (size_t at = 0; at < size; at += LANES * sizeof hash) {
        uint64_t block[LANES] = {0};
        if (size - at >= sizeof block)
            memcpy(block, (const char *)bytes + at, sizeof block);
        else
            memcpy(block, (const char *)bytes + at, size - at);
        hash = mix(block[0] ^ secret[0], block[1] ^ secret[1] ^ hash);
        other = mix(block[2] ^ secret[2], block[3] ^ secret[3] ^ other);
    }
    return mix(hash ^ secret[0], other ^ secret[1]);
}

static uint64_t hash_key(const ShaderCache *cache, const ShaderKey *key)
{
    uint64_t hash = hash_bytes(cache, key->is_specialized, &key->environment, sizeof key->environment);
    hash = hash_bytes(cache, hash, key->values, key->value_count * sizeof *key->values);
    return hash_bytes(cache, hash, key->code.words, key->code.count * sizeof *key->code.words);
}

static bool keys_match(const ShaderKey *a, const ShaderKey *b)
{
    return a->code.count == b->code.count && a->is_specialized == b->is_specialized &&
           a->value_count == b->value_count && memcmp(&a->environment, &b->environment, sizeof a->environment) == 0 &&
           (a->value_count == 0 || memcmp(a->values, b->values, a->value_count * sizeof *a->values) == 0) &&
           memcmp(a->code.words, b->code.words, a->code.count * sizeof *a->code.words) == 0;
}

ShaderCache *shader_cache_open(size_t memory)
{
    size_t bucket_count = memory / MEMORY_PER_BUCKET + 1;
    ShaderCache *cache = calloc(1, sizeof *cache + bucket_count * sizeof(Entry *));
    if (!cache)
        return NULL;
    pthread_mutex_init(&cache->lock, NULL);
    /* Without a secret the hash is weaker, but whole keys are compared either way. */
    if (getentropy(cache->secret, sizeof cache->secret) != 0)
        for (size_t i = 0; i < LANES; i++)
            cache->secret[i] = mix((uintptr_t)&cache->secret[i], UINT64_C(0x9E3779B97F4A7C15));
    cache->limit = memory;
    cache->bucket_count = bucket_count;
    return cache;
}

/* The link that points to the key's entry, or the NULL that ends its bucket. */
static Entry **link_to(ShaderCache *cache, const ShaderKey *key, uint64_t hash)
{
    Entry **link = &cache->buckets[hash % cache->bucket_count];
    while (*link && &(*link)->key != key && ((*link)->hash != hash || !keys_match(&(*link)->key, key)))
        link = &(*link)->next_in_bucket;
    return link;
}

static void leave_queue(ShaderCache *cache, const Entry *entry)
{
    *(entry->newer ? &entry->newer->older : &cache->newest) = entry->older;
    *(entry->older ? &entry->older->newer : &cache->oldest) = entry->newer;
}

static void join_queue(ShaderCache *cache, Entry *entry)
{
    entry->newer = NULL;
    entry->older = cache->newest;
    *(cache->newest ? &cache->newest->newer : &cache->oldest) = entry;
    cache->newest = entry;
}

static void drop_oldest(ShaderCache *cache)
{
    Entry *entry = cache->oldest;
    *link_to(cache, &entry->key, entry->hash) = entry->next_in_bucket;
    leave_queue(cache, entry);
    cache->figures.entries--;
    cache->figures.memory -= entry_size(entry);
    entry_release(entry);
}

void shader_cache_close(ShaderCache *cache)
{
    if (!cache)
        return;
    while (cache->figures.entries)
        drop_oldest(cache);
    pthread_mutex_destroy(&cache->lock);
    free(cache);
}

const Shader *shader_find(Job *job, ShaderCache *cache, const ShaderKey *key)
{
    if (!cache)
        return NULL;
    uint64_t hash = hash_key(cache, key);
    pthread_mutex_lock(&cache->lock);
    Entry *entry = *link_to(cache, key, hash);
    if (entry) {
        atomic_fetch_add(&entry->holders, 1);
        leave_queue(cache, entry);
        join_queue(cache, entry);
    }
    ++*(entry ? &cache->figures.hits : &cache->figures.misses);
    pthread_mutex_unlock(&cache->lock);
    if (!entry)
        return NULL;
    job_defer(job, entry_release, entry);
    return &entry->shader;
}

/* Another thread may have built the same meanwhile; then that one stays. */
static void keep(ShaderCache *cache, Entry *entry)
{
    entry->hash = hash_key(cache, &entry->key);
    pthread_mutex_lock(&cache->lock);
    Entry **link = link_to(cache, &entry->key, entry->hash);
    if (!*link) {
        *link = entry;
        atomic_fetch_add(&entry->holders, 1);
        join_queue(cache, entry);
        cache->figures.entries++;
        cache->figures.memory += entry_size(entry);
        while (cache->figures.memory > cache->limit)
            drop_oldest(cache);
    }
    pthread_mutex_unlock(&cache->lock);
}

const Shader *shader_build(Job *job, ShaderCache *cache, const ShaderKey *key)
{
    job_expect_long_work(job);
    const Shader *twin = twin_find(job, cache, key);
    Entry *entry =
        twin ? entry_share(twin, key->environment) : entry_build(key, job->budget ? job->budget->deadline : 0);
    if (!entry)
        job_fail(job, (Problem){STATUS_UNAVAILABLE, "The machine is out of memory."});
    entry->shader.memory = entry_size(entry);
    if (cache && entry->shader.memory <= cache->limit && entry->shader.validation.verdict != VERDICT_INTERRUPTED)
        keep(cache, entry);
    job_defer(job, entry_release, entry);
    job_check_budget(job); /* the deadline may be what interrupted it */
    return &entry->shader;
}

ShaderCacheFigures shader_cache_figures(ShaderCache *cache)
{
    if (!cache)
        return (ShaderCacheFigures){0};
    pthread_mutex_lock(&cache->lock);
    ShaderCacheFigures figures = cache->figures;
    pthread_mutex_unlock(&cache->lock);
    return figures;
}
