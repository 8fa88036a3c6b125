import { useQuery } from "@tanstack/react-query";
import { useLayoutEffect, useRef } from "react";
import { Navigate, Outlet, useLocation } from "react-router";

import { sessionQuery, UserContext } from "@/api/session";
import { ErrorNotice, Loading, Page, Toasts } from "@/components";
import { isOpenTo, type Screen } from "@/shared/screen";

import styles from "./Shell.module.css";
import { SignIn, SignInAgain } from "./SignIn";
import { StatusBanner } from "./StatusBanner";
import { TopBar } from "./TopBar";

export function Shell({ screens }: { screens: Screen[] }) {
  const session = useQuery(sessionQuery);
  const { pathname } = useLocation();
  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => void main.current?.scrollTo(0, 0), [pathname]);

  if (session.isPending) return <Loading />;
  if (!session.data) {
    return (
      <Page width="narrow">
        <ErrorNotice error={session.error} onRetry={session.refetch} />
      </Page>
    );
  }
  if (session.data.needs_setup) return <Navigate to="/setup" replace />;
  if (!session.data.user) return <SignIn />;
  const { role } = session.data.user;

  return (
    <UserContext value={session.data.user}>
      <div className={styles.shell}>
        <a className={styles.skip} href="#main">
          Skip to the content
        </a>
        <TopBar screens={screens} />
        <StatusBanner />
        {screens.filter((screen) => isOpenTo(screen, role)).map(({ Banner }, at) => Banner && <Banner key={at} />)}
        <main id="main" ref={main} className={styles.main} tabIndex={-1}>
          <Outlet />
        </main>
      </div>
      <SignInAgain />
      <Toasts />
    </UserContext>
  );
}
