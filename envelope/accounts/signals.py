from django.dispatch import Signal

# Sent with `guest` and `user`, inside a transaction, when a guest signs up or in. Each app hands the guest's rows
# to the user; then the guest is deleted, with whatever still belongs to it.
guest_adopted = Signal()
