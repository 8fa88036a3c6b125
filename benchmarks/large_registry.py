"""The admin's lists and the registry's screens, with 3,000 records and with 300,000.

python -m benchmarks.large_registry [--records 300000]
"""

import argparse

from benchmarks.scratch import scratch_installation

FEW = 3_000
ROUTES = [
    "/admin/linker/record/",
    "/admin/linker/record/?p=30",
    "/admin/linker/record/?withdrawn__exact=1",
    "/admin/linker/record/?q=arbeit+1990",
    "/admin/linker/record/?q=10.1000/2999",
    "/admin/linker/record/1/change/",
    "/admin/linker/feature/",
    "/admin/linker/feature/?q=study+999",
    "/admin/linker/feature/?origin__exact=extracted&o=-5",
    "/admin/linker/feature/1/change/",
    "/api/status/",
    "/api/registry/",
    "/api/datasets/",
    "/api/datasets/?q=bevölkerung+1990",
    "/api/datasets/?q=10.1000/2999",
    "/api/studies/search/?q=study+99",
]


def _run(records: int) -> None:
    from benchmarks.lists import compare
    from benchmarks.synthetic_library import add_registry
    from datarefs.core.models.people import Role, User

    compare(User.objects.create(username="admin", role=Role.ADMIN), ROUTES, (FEW, records), add_registry)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=300_000)
    records = parser.parse_args().records
    with scratch_installation():
        _run(records)


if __name__ == "__main__":
    main()
