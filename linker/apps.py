from django.apps import AppConfig


class LinkerConfig(AppConfig):
    name = "linker"
    verbose_name = "Registry and dictionary"

    def ready(self) -> None:
        from linker.app import receivers

        receivers.connect()
