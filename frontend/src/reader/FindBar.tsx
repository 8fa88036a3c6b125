import { ChevronDown, ChevronUp, X } from "lucide-react";
import type { KeyboardEvent, Ref } from "react";

import { IconButton, SearchField } from "@/components";
import { formatNumber } from "@/lib/format";

import styles from "./Reader.module.css";
import type { Finding } from "./useFinding";

interface Props {
  finding: Finding;
  input: Ref<HTMLInputElement>;
  onSearch: (query: string) => void;
  onClose: () => void;
}

export function FindBar({ finding: { query, matches, index, step }, input, onSearch, onClose }: Props) {
  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Escape") onClose();
    else if (event.key === "Enter" && event.target instanceof HTMLInputElement) step(event.shiftKey ? -1 : 1);
    else return;
    event.preventDefault();
  }

  const count = matches.length ? `${formatNumber(index + 1)} of ${formatNumber(matches.length)}` : "Not found";
  return (
    <div role="search" className={styles.find} onKeyDown={onKeyDown}>
      <SearchField
        ref={input}
        label="Find in the text"
        value={query}
        maxLength={200}
        autoFocus
        onFocus={(event) => event.target.select()}
        onChange={(event) => onSearch(event.target.value)}
      />
      <span className={styles.count} role="status">
        {query.trim() && count}
      </span>
      <IconButton label="Previous match" repeatable icon={ChevronUp} size="small" onClick={() => step(-1)} />
      <IconButton label="Next match" repeatable icon={ChevronDown} size="small" onClick={() => step(1)} />
      <IconButton label="Stop finding" icon={X} size="small" onClick={onClose} />
    </div>
  );
}
