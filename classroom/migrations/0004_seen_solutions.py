from django.apps.registry import Apps
from django.db import migrations, models
from django.db.models import Count, F, Q
from django.utils import timezone


def judge_earlier_work(apps: Apps, schema_editor: object) -> None:
    """Nothing recorded what a student had looked at, so whatever they could have seen counts as seen."""
    works = apps.get_model("classroom", "Work").objects
    works.filter(Q(assignment__published=True) | ~Q(draft={}) | Q(project__isnull=False)).update(opened=True)
    now = timezone.now()
    still_open = apps.get_model("classroom", "Extension").objects.filter(deadline__gt=now).values("assignment")
    is_over = Q(assignment__deadline__lt=now) & ~Q(assignment__solution="released") & ~Q(assignment__in=still_open)
    after_each = Q(assignment__solution="each_attempt", used__gt=0)
    after_last = Q(assignment__solution="last_attempt", used__gte=F("assignment__attempts"))
    shown = works.annotate(used=Count("submissions")).filter(
        Q(assignment__released=True) | is_over | after_each | after_last, opened=True, member__isnull=False
    )
    works.filter(pk__in=shown.values("pk")).update(solution_seen=True)


class Migration(migrations.Migration):
    dependencies = [
        ("classroom", "0003_attempts_listed"),
    ]

    operations = [
        migrations.AddField(
            model_name="extension",
            name="outlasts_release",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="work",
            name="former",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="work",
            name="opened",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="work",
            name="solution_seen",
            field=models.BooleanField(default=False),
        ),
        migrations.RunPython(judge_earlier_work, migrations.RunPython.noop),
    ]
