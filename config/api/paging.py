"""Every list comes a page at a time."""

from rest_framework.pagination import PageNumberPagination

from config.paging import PAGE_SIZE


class Paging(PageNumberPagination):
    page_size = PAGE_SIZE
    page_size_query_param = "page_size"
    max_page_size = 1000
    page_query_description = "The page's number, from 1."
    page_size_query_description = f"{page_size} unless you say otherwise; {max_page_size} at most."
