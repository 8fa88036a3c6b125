import clsx from "clsx";
import { ChevronDown, Search } from "lucide-react";
import { type ComponentProps, type ReactNode, useEffect, useId, useRef, useState } from "react";

import styles from "./fields.module.css";
import { useOneAtATime } from "./useOneAtATime";

interface Labelled {
  label: string;
  /** The label is left to screen readers. */
  hideLabel?: boolean;
  hint?: ReactNode;
  error?: string;
  className?: string;
}

type Control = Pick<ComponentProps<"input">, "id" | "className" | "aria-describedby" | "aria-invalid">;

function Field({
  label,
  hideLabel,
  hint,
  error,
  className,
  children,
}: Labelled & { children: (control: Control) => ReactNode }) {
  const id = useId();
  const note = error ?? hint;
  return (
    <div className={clsx(styles.field, className)}>
      <label htmlFor={id} className={hideLabel ? "visually-hidden" : styles.label}>
        {label}
      </label>
      <div className={styles.frame}>
        {children({
          id,
          className: styles.control,
          "aria-describedby": note ? `${id}-note` : undefined,
          "aria-invalid": error ? true : undefined,
        })}
      </div>
      {note && (
        <p id={`${id}-note`} className={error ? styles.error : styles.hint} role={error ? "alert" : undefined}>
          {note}
        </p>
      )}
    </div>
  );
}

function split<T extends Labelled>({ label, hideLabel, hint, error, className, ...rest }: T) {
  return [{ label, hideLabel, hint, error, className }, rest] as const;
}

export function TextField(props: Labelled & ComponentProps<"input">) {
  const [field, rest] = split(props);
  return <Field {...field}>{(control) => <input {...control} {...rest} />}</Field>;
}

export function TextArea(props: Labelled & ComponentProps<"textarea">) {
  const [field, rest] = split(props);
  return <Field {...field}>{(control) => <textarea rows={3} {...control} {...rest} />}</Field>;
}

export function Select(props: Labelled & ComponentProps<"select">) {
  const [field, rest] = split(props);
  return (
    <Field {...field}>
      {(control) => (
        <>
          <select {...control} {...rest} />
          <ChevronDown className={styles.trailing} aria-hidden />
        </>
      )}
    </Field>
  );
}

export function SearchField(props: Labelled & ComponentProps<"input">) {
  const [field, rest] = split(props);
  return (
    <Field hideLabel={field.hideLabel ?? true} label={field.label} hint={field.hint} className={field.className}>
      {(control) => (
        <>
          <Search className={styles.leading} aria-hidden />
          <input type="search" autoComplete="off" placeholder={field.label} {...control} {...rest} />
        </>
      )}
    </Field>
  );
}

export function Checkbox({ label, className, ...rest }: { label: ReactNode } & ComponentProps<"input">) {
  return (
    <label className={clsx(styles.checkbox, className)}>
      <input type="checkbox" {...rest} />
      <span>{label}</span>
    </label>
  );
}

export function NewPasswordFields({ label, name, error }: { label: string; name: string; error?: string }) {
  const [password, setPassword] = useState("");
  const [repeated, setRepeated] = useState("");
  const second = useRef<HTMLInputElement>(null);
  useEffect(() => {
    second.current?.setCustomValidity(password === repeated ? "" : "The two passwords differ.");
  }, [password, repeated]);

  const shared = { type: "password", autoComplete: "new-password", required: true };
  return (
    <>
      <TextField
        {...shared}
        label={label}
        name={name}
        error={error}
        onChange={(event) => setPassword(event.target.value)}
      />
      <TextField {...shared} label="Type it again" ref={second} onChange={(event) => setRepeated(event.target.value)} />
    </>
  );
}

type FormProps = Omit<ComponentProps<"form">, "onSubmit"> & { onSubmit: (values: Record<string, string>) => void };

/** Stacks its fields, and hands their text to `onSubmit` by `name`. It is not sent again while it is under way. */
export function Form({ onSubmit, className, ...rest }: FormProps) {
  const oneAtATime = useOneAtATime();
  return (
    <form
      className={clsx(styles.form, className)}
      onSubmit={(event) => {
        event.preventDefault();
        const entries = [...new FormData(event.currentTarget)];
        const texts = entries.filter((entry): entry is [string, string] => typeof entry[1] === "string");
        oneAtATime(() => onSubmit(Object.fromEntries(texts)));
      }}
      {...rest}
    />
  );
}
