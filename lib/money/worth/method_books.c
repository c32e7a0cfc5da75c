#include "money/worth/method_books.h"

size_t method_books_open(MethodBooks *books, Text method) {
    const size_t number = survey_method_number(&books->methods, method);
    ARRAY_EXTEND(&books->books, number + 1);
    return number;
}

Text method_books_name(const MethodBooks *books, size_t number) {
    const Text name = names_key(&books->methods, number);
    return name.length ? name : NO_TEXT;
}

bool method_books_add(MethodBooks *books, const Damage *damage, Error *error) {
    const size_t number = method_books_open(books, damage->method);
    return price_book_add_damage(&books->books.items[number], damage, error);
}

size_t method_books_count(const MethodBooks *books, Text sector, size_t *last) {
    size_t count = 0;
    for (size_t i = 0; i < books->books.count; i++)
        if (price_book_has_damage(&books->books.items[i], sector)) {
            *last = i;
            count++;
        }
    return count;
}
