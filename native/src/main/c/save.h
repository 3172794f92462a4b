/* Writes the two sections that image.h describes. It runs once, during the build. */
#pragma once

static char *saved;
static size_t saved_size = sizeof image;

/*
 * If a word is a reference, copies its object and changes it to where that will lie. An object that has been copied is
 * marked, and keeps its place instead of its hash code. Going depth first keeps each machine's objects together.
 */
static void save_referent(char **word) {
    TeaVM_Object *object = object_containing(*word);
    if (!object || (char *)object != *word) return;
    if (!(object->header & MARK)) {
        size_t size = size_of(object);
        char *copy = memcpy(saved + saved_size, object, size);
        object->header |= MARK;
        object->hash = saved_size;
        saved_size += size;
        for (size_t at = sizeof *object; has_references(object) && at < size; at += WORD) save_referent((char **)(copy + at));
    }
    *word = (char *)&image + object->hash;
}

static int save_file(const char *name, const char *bytes, int count) {
    if (tenon_begin_output(name) < 0) return -1;
    tenon_add_output(bytes, count);
    return tenon_end_output(name);
}

static int tenon_save_image(const char *data_file, const char *heap_file) {
    forget_spares();
    index_regions();
    saved = checked(malloc(saved_size + mapped_total));
    size_t data_size = __stop_java_data - __start_java_data;
    char *data = memcpy(checked(malloc(data_size)), __start_java_data, data_size);
    for (size_t at = 0; at + WORD <= data_size; at += WORD) save_referent((char **)(data + at));
    *(size_t *)saved = saved_size;
    return save_file(data_file, data, data_size) < 0 ? -1 : save_file(heap_file, saved, saved_size);
}
