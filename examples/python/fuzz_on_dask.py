"""A fuzzing campaign on Dask. Give a scheduler's address, or it starts two workers on this machine."""

import sys

from distributed import Client

import axial

COUNT = 200
SHARDS = 4


def main() -> None:
    local = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with Client(sys.argv[1]) if len(sys.argv) > 1 else Client(**local) as client:
        parts = [client.submit(axial.lab.fuzz, COUNT, seed=7, shard=k, shards=SHARDS) for k in range(SHARDS)]
        campaigns = client.gather(parts)

    print(sum(campaign.problems for campaign in campaigns), "problems passed")
    for shard, campaign in enumerate(campaigns):
        if campaign.fault:
            campaign.fault.problem.save(f"fault-{shard}.json")
            raise SystemExit(f"{campaign.fault.property}: {campaign.fault.message}")


if __name__ == "__main__":
    main()
