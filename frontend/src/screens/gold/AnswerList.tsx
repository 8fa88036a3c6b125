import { Layers, X } from "lucide-react";

import { Badge, DoiLink, IconButton } from "@/components";
import { plural } from "@/lib/format";
import { factsOf } from "@/reader";

import { type Answer, type Descriptions, ROLES } from "./answers";
import styles from "./gold.module.css";

interface Props {
  answer: Answer;
  described: Descriptions;
  onRemove?: (doi: string) => void;
  hideRole?: boolean;
}

export function AnswerList({ hideRole, ...props }: Props) {
  const { unregistered, study_name, role } = props.answer;
  return (
    <>
      {unregistered ? (
        <p className={styles.named}>
          {study_name} <Badge tone="special">Not in the registry</Badge>
        </p>
      ) : (
        <Records {...props} />
      )}
      {role && !hideRole && (
        <p>
          <Badge>Role: {ROLES[role].label.toLowerCase()}</Badge>
        </p>
      )}
    </>
  );
}

function Records({ answer, described, onRemove }: Props) {
  const remover = (doi: string) =>
    onRemove && <IconButton label={`Remove ${doi}`} icon={X} size="small" onClick={() => onRemove(doi)} />;
  return (
    <ul className={styles.answers} aria-label="Attached records">
      {answer.studies.map((doi) => {
        const study = described.studies[doi.toLowerCase()];
        return (
          <li key={`study ${doi}`}>
            <div>
              <p>{study?.name ?? described.records[doi.toLowerCase()]?.title ?? doi}</p>
              <Badge tone="accent" icon={Layers}>
                The whole study{study && `, ${plural(study.record_count, "record")}`}
              </Badge>
            </div>
            {remover(doi)}
          </li>
        );
      })}
      {answer.dois.map((doi) => {
        const record = described.records[doi.toLowerCase()];
        return (
          <li key={doi}>
            <div>
              {record && <p>{record.title}</p>}
              <p className={styles.facts}>
                {factsOf(record).map((fact) => `${fact} · `)}
                <DoiLink doi={doi} />
              </p>
            </div>
            {remover(doi)}
          </li>
        );
      })}
    </ul>
  );
}
