from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("classroom", "0010_lti"),
    ]

    operations = [
        migrations.AddField(
            model_name="course",
            name="closed_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
    ]
