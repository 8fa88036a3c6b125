import account from "@/screens/account/routes";
import collections from "@/screens/collections/routes";
import datasets from "@/screens/datasets/routes";
import gold from "@/screens/gold/routes";
import library from "@/screens/library/routes";
import paper from "@/screens/paper/routes";
import references from "@/screens/references/routes";
import registry from "@/screens/registry/routes";
import report from "@/screens/report/routes";
import type { Screen } from "@/shared/screen";

/** Every screen. The top bar shows their entries in this order. */
export const SCREENS: Screen[] = [library, paper, datasets, references, gold, report, collections, registry, account];
