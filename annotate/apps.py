from django.apps import AppConfig


class AnnotateConfig(AppConfig):
    name = "annotate"
    verbose_name = "Lessons and publishing"

    def ready(self) -> None:
        from annotate import receivers

        receivers.connect()
