/* For a large source, a second thread has the kernel clear the arena's next huge page while the present one fills. */
#pragma once
#include <pthread.h>
#include <semaphore.h>

#ifndef MADV_POPULATE_WRITE
#define MADV_POPULATE_WRITE 23
#endif

#define WORK_AHEAD_FROM (1024 * KIBIBYTE)

/* Null unless the thread has been asked for a page. Nothing else uses the page until it has been taken. */
static char *_Atomic page_ahead;
static sem_t page_wanted;
static int is_ending;

/* A kernel that lacks this advice clears the page when it is first used. */
static void *clear_pages(void *unused) {
    while (sem_wait(&page_wanted) == 0) {
        char *page = page_ahead;
        if (page) madvise(page, HUGE_PAGE, MADV_POPULATE_WRITE);
    }
    return unused;
}

static void ask_for_page(void) {
    page_ahead = map_huge_pages(HUGE_PAGE);
    sem_post(&page_wanted);
}

static void start_working_ahead(void) {
    static int is_running;
    pthread_t thread;
    is_running = is_running || (sem_init(&page_wanted, 0, 0) == 0 && pthread_create(&thread, NULL, clear_pages, NULL) == 0);
    if (is_running && !page_ahead) ask_for_page();
}

static char *next_huge_page(void) {
    char *page = page_ahead;
    if (!page) return map_huge_pages(HUGE_PAGE);
    page_ahead = NULL;
    if (!is_ending) ask_for_page();
    return page;
}
