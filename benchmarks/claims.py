"""What a proof asserts. All its claims are tried, and any that fails fails the script."""


class Claims:
    def __init__(self) -> None:
        self.exit_status = 0

    def check(self, holds: object, claim: str) -> None:
        print(f"  {'ok    ' if holds else 'FAILED'}  {claim}", flush=True)
        if not holds:
            self.exit_status = 1
