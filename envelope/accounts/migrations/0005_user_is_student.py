from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("accounts", "0004_user_seen_at")]

    operations = [
        migrations.AddField(
            model_name="user",
            name="is_student",
            field=models.BooleanField(
                default=False,
                help_text="Made with a course’s code. On a closed site it cannot start courses.",
                verbose_name="student’s login",
            ),
        ),
    ]
