from django.urls import reverse


def test_the_admin_uses_the_rate_limited_sign_in(client, db):
    assert client.get(reverse("admin:login")).url.startswith(reverse("account_login"))


def test_an_ordinary_account_is_kept_out(owner_client):
    assert owner_client.get(reverse("admin:index"), follow=True).status_code == 403


def test_an_administrator_finds_a_user_and_sets_their_password(admin_client, owner):
    assert "owner@example.com" in admin_client.get(reverse("admin:accounts_user_changelist"), {"q": "owner@"}).text
    assert "display_name" in admin_client.get(reverse("admin:accounts_user_change", args=[owner.pk])).text
    admin_client.post(
        reverse("admin:auth_user_password_change", args=[owner.pk]),
        {"password1": "a new password", "password2": "a new password", "usable_password": "true"},
    )
    owner.refresh_from_db()
    assert owner.check_password("a new password")
