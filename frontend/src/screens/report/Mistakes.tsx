import { Link } from "react-router";

import type { Schemas } from "@/api/client";
import { useUser } from "@/api/session";
import { Badge, Button, Card, Select, Tabs, type Tone } from "@/components";
import { formatFigure, plural } from "@/lib/format";
import { Excerpt } from "@/reader";

import { BlockButton } from "./BlockButton";
import { useKept } from "./keptPlace";
import { methodName, type Report } from "./model";
import styles from "./report.module.css";

type Mistake = Schemas["Mistake"];
type Fault = Mistake["fault"];

const FAULTS: Record<Fault, [string, Tone]> = {
  false: ["False", "danger"],
  missed: ["Missed", "warning"],
  unmatched: ["Wrong record", "special"],
};
const AT_FIRST = 15;
const PLACES_AT_FIRST = 2;

export function Mistakes({ report, blocked }: { report: Report; blocked: string[] }) {
  const [chosen, setChosen] = useKept("method", 0);
  const [fault, setFault] = useKept<Fault | "">("fault", "");
  const [all, setAll] = useKept("all mistakes", false);
  const { method = "", mistakes = [] } = report.methods[chosen] ?? {};
  const titles = new Map(report.papers.map(({ id, title }) => [id, title]));
  const groups = byName(mistakes.filter((mistake) => !fault || mistake.fault === fault));
  const tabs = [
    { value: "" as const, label: "All", count: mistakes.length },
    ...(Object.keys(FAULTS) as Fault[]).map((value) => ({
      value,
      label: FAULTS[value][0],
      count: mistakes.filter((mistake) => mistake.fault === value).length,
    })),
  ];
  const choice = report.methods.length > 1 && (
    <Select
      label="Mistakes of"
      hideLabel
      className={styles.screenOnly}
      value={chosen}
      onChange={(event) => setChosen(Number(event.target.value))}
    >
      {report.methods.map((one, at) => (
        <option key={one.method} value={at}>
          {methodName(one.method)}
        </option>
      ))}
    </Select>
  );
  return (
    <Card
      title="Mistakes"
      aria-label="Mistakes"
      description={`Of ${methodName(method)}, the commonest names first. A passage opens its paper at that place.`}
      actions={choice}
    >
      <Tabs label="Kind of mistake" className={styles.screenOnly} tabs={tabs} value={fault} onChange={setFault} />
      {groups.length === 0 && <p className="muted">There are none.</p>}
      <div>
        {groups.map(([key, group], index) => (
          <div key={method + key} className={all || index < AT_FIRST ? undefined : styles.printOnly}>
            <Group mistakes={group} titles={titles} blocked={blocked} />
          </div>
        ))}
      </div>
      {!all && groups.length > AT_FIRST && (
        <Button className={styles.more} size="small" onClick={() => setAll(true)}>
          Show all {groups.length} names
        </Button>
      )}
    </Card>
  );
}

function byName(mistakes: Mistake[]): [string, Mistake[]][] {
  const groups = new Map<string, Mistake[]>();
  for (const mistake of mistakes) {
    const key = `${mistake.fault} ${mistake.name}`;
    if (!groups.get(key)?.push(mistake)) groups.set(key, [mistake]);
  }
  return [...groups].sort(([, one], [, other]) => other.length - one.length);
}

function Group({ mistakes, titles, blocked }: { mistakes: Mistake[]; titles: Map<number, string>; blocked: string[] }) {
  const { role } = useUser();
  const { name, fault } = mistakes[0] as Mistake;
  const [all, setAll] = useKept(`all ${fault} ${name}`, false);
  const isBlocked = blocked.includes(name);
  const papers = new Set(mistakes.map(({ paper }) => paper)).size;
  const shown = all ? mistakes : mistakes.slice(0, PLACES_AT_FIRST);
  return (
    <div className={styles.mistake}>
      <div>
        <h3>{name}</h3>
        <Badge tone={FAULTS[fault][1]}>{FAULTS[fault][0]}</Badge>{" "}
        <small>
          {mistakes.length}× in {plural(papers, "paper")}
        </small>
        {isBlocked && (
          <p className={styles.block}>
            <Badge>Blocked by now</Badge>
          </p>
        )}
        {fault === "false" && role === "admin" && !isBlocked && <BlockButton name={name} />}
      </div>
      <ul>
        {shown.map((mistake, at) => (
          <li key={at}>
            <Link to={`/papers/${mistake.paper}${mistake.start === null ? "" : `?at=${mistake.start}-${mistake.end}`}`}>
              <Excerpt {...mistake} />
            </Link>
            <small>
              {titles.get(mistake.paper)}
              {mistake.confidence !== null && ` · confidence ${formatFigure(mistake.confidence)}`}
              {fault === "unmatched" && ` · suggested: ${mistake.suggested || "no record"}`}
            </small>
          </li>
        ))}
        {shown.length < mistakes.length && (
          <li className={styles.screenOnly}>
            <Button size="small" variant="ghost" onClick={() => setAll(true)}>
              Show {mistakes.length - shown.length} more
            </Button>
          </li>
        )}
      </ul>
    </div>
  );
}
