"""Every background job: the name under which the database stores it, and the function that does it.

A function may move; change its path here. A name and its arguments must stay, or change by a data migration, since
waiting jobs, schedules and backups hold them.
"""

JOBS = {
    "link-paper": "linker.app.papers.processing.process_paper",
    "read-metadata": "linker.app.papers.rereading.read_metadata",
    "link-affected-papers": "linker.app.papers.relinking.relink_affected",
    "follow-changes": "linker.app.papers.relinking.follow_changes",
    "rebuild-dictionary": "linker.app.features.rebuilding.rebuild",
    "import-records": "linker.app.records.imports.import_job",
    "harvest-records": "linker.app.records.harvests.harvest_job",
    "start-scheduled-harvest": "linker.app.records.sources.harvest_when_due",
    "learn-from-paper": "annotate.lessons.learning.learn",
    "rewrite-uses": "annotate.uses.following.rewrite_uses",
    "evaluate": "annotate.evaluation.runs.evaluate",
    "publish-selection": "annotate.publishing.selections.change_selection",
    "refresh-published-datasets": "annotate.publishing.lifecycle.refresh_datasets",
    "train-citer": "citer.tasks.train",
    "try-citation": "citer.trials.try_correction",
}
