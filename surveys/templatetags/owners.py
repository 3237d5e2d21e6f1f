"""Filters for what owners read."""

from django import template

from surveys.questionnaire.help_line import help_line

register = template.Library()
register.filter(help_line)
