// Damage functions kept apart by the method of their survey, such as willingness to pay and
// willingness to accept, whose figures for one sector can differ several times over.
#ifndef MONEY_WORTH_METHOD_BOOKS_H
#define MONEY_WORTH_METHOD_BOOKS_H

#include "money/worth/price_book.h"

// Starts zeroed.
typedef struct {
    Names methods; // in lower case; the empty name is for figures that name none
    ARRAY(PriceBook) books;
} MethodBooks;

// The method's number. It opens a book if the method is new.
size_t method_books_open(MethodBooks *books, Text method);

// Not given for the empty name.
Text method_books_name(const MethodBooks *books, size_t number);

MUST_CHECK bool method_books_add(MethodBooks *books, const Damage *damage, Error *error);

// How many methods have a function for the sector, and the number of the last of them.
size_t method_books_count(const MethodBooks *books, Text sector, size_t *last);

#endif
