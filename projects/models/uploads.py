"""Files that wait for their uploader's confirmation."""

import uuid

from django.conf import settings
from django.db import models

from projects.models.project import Project


class Upload(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    project = models.ForeignKey(Project, models.CASCADE, related_name="uploads")
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    uploaded_at = models.DateTimeField(auto_now_add=True)
    kind = models.CharField(max_length=16)
    filename = models.CharField(max_length=200)
    content = models.BinaryField()
    # How to read the file and what to do with it: see projects.uploads.preview.
    choices = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.filename
