import { Check, ChevronRight, Undo2, X } from "lucide-react";
import { useState } from "react";

import { Button, DoiLink, ErrorNotice, IconButton, Kbd, Loading } from "@/components";
import { formatPercent, plural } from "@/lib/format";
import { type Choice, factsOf, MarkedTitle } from "@/reader";

import { useCandidates } from "../desk/candidates";
import { useDeciding } from "../desk/deciding";
import { useMentions } from "../desk/mentions";
import type { Offer } from "../model/offering";
import { holds } from "../model/state";
import styles from "./candidates.module.css";

/** `query` has the words to mark in the titles. */
export function Candidates({ query }: { query: string }) {
  const deciding = useDeciding();
  const { candidates, unregistered, loading, error, retry, recordOf } = useCandidates();
  const { accepted, verdict } = deciding.shown;
  const offered = candidates.flatMap((candidate) => [candidate, ...candidate.versions]).map(({ doi }) => doi);
  const searched = accepted.filter((doi) => !holds(offered, doi));
  const hint = candidates.length
    ? unregistered && "Probably not in the registry: none of these fits well."
    : "The registry has no record that resembles this name.";
  return (
    <>
      {!loading && !error && verdict === "open" && hint && <p className={styles.hint}>{hint}</p>}
      <ol className={styles.candidates} aria-label="Candidates">
        {searched.map((doi) => (
          <Card key={doi} query={query} candidate={{ doi, title: recordOf(doi)?.title ?? "" }} />
        ))}
        {candidates.map((candidate, at) => (
          <Card key={candidate.doi} query={query} candidate={candidate} number={at + 1} />
        ))}
      </ol>
      {loading && <Loading label="Ranking the candidates…" />}
      <ErrorNotice error={error} onRetry={retry} />
    </>
  );
}

interface CardProps {
  query: string;
  candidate: Choice & Partial<Offer>;
  /** Missing for a record that the curator has searched for or pasted. */
  number?: number;
}

function Card({ query, candidate, number }: CardProps) {
  const { mentions, cards } = useMentions();
  const { candidates, recordOf } = useCandidates();
  const deciding = useDeciding();
  const { doi, score, reasons = [], versions = [] } = candidate;
  const record = recordOf(doi);
  const title = candidate.title === doi ? "" : candidate.title;
  const choice = { doi, title, record };
  const accepted = holds(deciding.shown.accepted, doi);
  const rejected = holds(deciding.shown.rejected, doi);
  const versionAccepted = versions.some((version) => holds(deciding.shown.accepted, version.doi));
  const [unfoldedByHand, setUnfolded] = useState<boolean>();
  const unfolded = unfoldedByHand ?? versionAccepted;
  const elsewhere = mentions.filter(({ state }) => holds(state.accepted, doi)).length;
  const onCard = cards.some(({ state }) => holds(state.dois, doi));
  const isCommon = (reason: string) => candidates.every(({ reasons }) => reasons.includes(reason));
  const tellingFirst = number === 1 ? reasons : reasons.toSorted((a, b) => Number(isCommon(a)) - Number(isCommon(b)));
  const idle = !deciding.targets.length;

  return (
    <li className={styles.card} data-state={accepted || versionAccepted ? "accepted" : rejected ? "rejected" : "open"}>
      <Tick choice={choice} />
      <p className={styles.title}>{title ? <MarkedTitle title={title} query={query} /> : "A pasted DOI"}</p>
      {number && (
        <Button
          size="small"
          icon={Check}
          className={styles.accept}
          disabled={idle}
          onClick={() => deciding.accept(choice)}
        >
          <span className={styles.word}>Accept</span> <span className="visually-hidden">candidate</span>{" "}
          <Kbd>{number}</Kbd>
        </Button>
      )}
      <p className={styles.facts}>
        {factsOf(record).map((fact) => `${fact} · `)}
        <DoiLink doi={doi} />
        {versions.length > 0 && (
          <button type="button" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
            <ChevronRight aria-hidden />
            {plural(versions.length, "other version")}
          </button>
        )}
        {!accepted && (elsewhere > 0 || onCard) && (
          <span
            className={styles.elsewhere}
            title={onCard ? "Ticked on its study’s card" : `Accepted for ${plural(elsewhere, "mention")} of this paper`}
          >
            <Check aria-hidden /> in this paper
          </span>
        )}
      </p>
      {score !== undefined && (
        <div className={styles.rating}>
          <span
            className={styles.score}
            title={["Confidence", ...tellingFirst].join(" · ")}
            style={{ backgroundSize: `${formatPercent(score)} 2px, 100% 2px` }}
          >
            {formatPercent(score)}
          </span>
          <IconButton
            label={rejected ? `Take back the rejection of candidate ${number}` : `Reject candidate ${number}`}
            icon={rejected ? Undo2 : X}
            size="small"
            disabled={idle}
            onClick={() => deciding.reject(choice)}
          />
        </div>
      )}
      {reasons.length > 0 && <Reasons reasons={tellingFirst} unfolded={number === 1} />}
      {unfolded && (
        <div className={styles.versions}>
          {versions.map((version) => (
            <div key={version.doi}>
              <Tick choice={version} />
              <p>
                {version.title !== title && `${version.title} · `}
                <DoiLink doi={version.doi} />
              </p>
            </div>
          ))}
        </div>
      )}
    </li>
  );
}

/** On one line until clicked, so that all five candidates fit the window. */
function Reasons({ reasons, unfolded }: { reasons: string[]; unfolded: boolean }) {
  const [open, setOpen] = useState(unfolded);
  const words = reasons.join(" · ");
  return (
    <button type="button" className={styles.reasons} aria-expanded={open} title={words} onClick={() => setOpen(!open)}>
      {words}
    </button>
  );
}

function Tick({ choice }: { choice: Choice }) {
  const deciding = useDeciding();
  return (
    <input
      type="checkbox"
      aria-label={`Accept ${choice.doi}`}
      title="Accept this one and stay, to accept several"
      checked={holds(deciding.shown.accepted, choice.doi)}
      disabled={!deciding.targets.length}
      onChange={() => deciding.tick(choice)}
    />
  );
}
