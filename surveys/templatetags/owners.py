"""Filters for what owners read."""

from django import template

from surveys.questionnaire.help_line import help_line, organiser_lines

register = template.Library()
register.filter(help_line)
register.filter(organiser_lines)
