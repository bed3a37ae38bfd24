from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("projects", "0002_kept_rule_set")]

    operations = [
        migrations.AddField("project", "policy", models.CharField(blank=True, max_length=32)),
        migrations.AddField("project", "policy_data", models.JSONField(blank=True, default=dict)),
    ]
