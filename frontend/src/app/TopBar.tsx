import { BookOpen, CircleUser, LogOut, Monitor, Moon, Settings, Sun, UserCog, Users } from "lucide-react";
import { Link, useLocation } from "react-router";

import { signOut, useUser } from "@/api/session";
import { Menu, MenuItem, MenuLabel, MenuSeparator, toast } from "@/components";
import { useStore } from "@/lib/store";
import { isOpenTo, type NavEntry, type Screen } from "@/shared/screen";

import { Logo } from "./Entrance";
import styles from "./Shell.module.css";
import { chooseTheme, theme } from "./theme";

const THEMES = [
  { value: "system", label: "Same as the system", icon: Monitor },
  { value: "light", label: "Light", icon: Sun },
  { value: "dark", label: "Dark", icon: Moon },
] as const;

export function TopBar({ screens }: { screens: Screen[] }) {
  const { role } = useUser();
  const { pathname } = useLocation();
  const entries = screens.filter((screen) => isOpenTo(screen, role)).flatMap(({ nav }) => nav ?? []);

  return (
    <header className={styles.bar}>
      <Link to="/" className={styles.brand}>
        <Logo size={24} />
        DataRefs
      </Link>
      <nav className={styles.nav} aria-label="Main">
        {entries.map((entry) => (
          <Link key={entry.to} to={entry.to} aria-current={isCurrent(entry, pathname) ? "page" : undefined}>
            <entry.icon aria-hidden />
            {entry.label}
          </Link>
        ))}
      </nav>
      <UserMenu />
    </header>
  );
}

function isCurrent({ to, covers = [] }: NavEntry, pathname: string): boolean {
  return [to, ...covers].some((path) => pathname === path || pathname.startsWith(`${path}/`));
}

function UserMenu() {
  const user = useUser();
  const chosen = useStore(theme);
  return (
    <Menu variant="ghost" icon={CircleUser} label={<span className={styles.username}>{user.username}</span>}>
      <MenuLabel>Signed in as {user.role}</MenuLabel>
      <MenuItem icon={UserCog} to="/account">
        Account
      </MenuItem>
      <MenuItem icon={BookOpen} href="/api/docs/">
        API docs
      </MenuItem>
      {user.role === "admin" && (
        <>
          <MenuItem icon={Users} href="/admin/core/user/">
            Users
          </MenuItem>
          <MenuItem icon={Settings} href="/admin/">
            Django admin
          </MenuItem>
        </>
      )}
      <MenuSeparator />
      <MenuLabel>Theme</MenuLabel>
      {THEMES.map(({ value, label, icon }) => (
        <MenuItem key={value} icon={icon} checked={value === chosen} onSelect={() => chooseTheme(value)}>
          {label}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem icon={LogOut} onSelect={() => signOut().catch(toast.error)}>
        Sign out
      </MenuItem>
    </Menu>
  );
}
