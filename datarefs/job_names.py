"""Every background job: the name under which the database stores it, and the function that does it.

A function may move; change its path here. A name and its arguments must stay, or change by a data migration, since
waiting jobs, schedules and backups hold them.
"""

JOBS = {
    "link-paper": "linker.processing.process_paper",
    "link-affected-papers": "linker.relinking.relink_affected",
    "rebuild-dictionary": "linker.rebuilding.rebuild",
    "import-records": "linker.harvesting.imports.import_job",
    "harvest-records": "linker.harvesting.harvests.harvest_job",
    "start-scheduled-harvest": "linker.harvesting.sources.harvest_when_due",
    "learn-from-paper": "annotate.learning.lessons.learn",
    "evaluate": "annotate.gold.runs.evaluate",
    "publish-selection": "annotate.publishing.selections.change_selection",
    "refresh-published-datasets": "annotate.publishing.lifecycle.refresh_datasets",
    "train-citer": "citer.tasks.train",
}
