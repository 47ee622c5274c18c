import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import { write } from "../api/calls";
import { asFailure, send } from "../api/client";
import { AdminPage } from "../pages/admin/AdminPage";
import { BrowsePage } from "../pages/browse/BrowsePage";
import { ChangePage } from "../pages/changes/ChangePage";
import { ChangesPage } from "../pages/changes/ChangesPage";
import { ProductsPage } from "../pages/configurator/ProductsPage";
import { NewObject } from "../pages/editing/NewObject";
import { ImportPage } from "../pages/import/ImportPage";
import { ObjectPage } from "../pages/object/ObjectPage";
import { StartPage } from "../pages/start/StartPage";
import { RecallPage } from "../pages/unit/RecallPage";
import { TimeBar } from "../time/TimeBar";
import { FailureNotice, NoSuchPage } from "../ui/states";
import { useApp } from "./context";
import { link, parameter, usePath } from "./location";
import { NewCommits } from "./NewCommits";
import { QuickSearch } from "./QuickSearch";

const SECTIONS = [
  ["", "Start"],
  ["browse", "Browse"],
  ["configure", "Configure"],
  ["changes", "Changes"],
  ["recall", "Recall"],
  ["import", "Import"],
  ["admin", "Administration"],
] as const;

function objectIn([section, name]: string[]): string | undefined {
  if (section !== "objects") return undefined;
  return name === "-" ? parameter("object") : name;
}

/** An address of the start page with a search in it leads to that search. */
function sectionOf([section = ""]: string[]): string {
  return !section && ["q", "role", "where", "ever"].some(parameter) ? "browse" : section;
}

function Page({ path }: { path: string[] }) {
  const [error, reset] = useErrorBoundary() as [unknown, () => void];
  if (error) return <FailureNotice failure={asFailure(error)} retry={reset} />;
  const [, ...rest] = path;
  const section = sectionOf(path);
  const object = objectIn(path);
  if (object) return <ObjectPage name={object} tab={rest[1] ?? ""} />;
  if (section === "") return <StartPage />;
  if (section === "browse") return <BrowsePage />;
  if (section === "configure") return <ProductsPage />;
  if (section === "changes") {
    const name = rest[0] === "-" ? parameter("name") : rest[0];
    return name ? <ChangePage key={name} name={name} /> : <ChangesPage />;
  }
  if (section === "recall") return <RecallPage />;
  if (section === "import") return <ImportPage />;
  if (section === "admin") return <AdminPage tab={rest[0] ?? ""} commit={rest[1]} />;
  return <NoSuchPage />;
}

function User() {
  const { session, refresh } = useApp();
  const signOut = () => void send(write.signOut()).then(refresh, refresh);
  return (
    <div class="user">
      <span title={`${session.role}; Protean ${session.version}`}>{session.user}</span>
      {session.token && <button onClick={signOut}>Sign out</button>}
    </div>
  );
}

export function Shell() {
  const path = usePath();
  const object = objectIn(path);
  const section = object ? "browse" : sectionOf(path);
  const page = object ? `objects/${object}` : section;
  const main = useRef<HTMLElement>(null);
  const focusPage = () => main.current?.focus({ preventScroll: true });

  // The link that led here is gone, so the keyboard starts again at the top of the new page.
  const first = useRef(page);
  useEffect(() => {
    if (page !== first.current && !main.current?.contains(document.activeElement)) focusPage();
    first.current = page;
  }, [page]);

  return (
    <>
      <button class="skip" onClick={focusPage}>
        Skip to the page
      </button>
      <header class="top">
        <a class="brand" href={link("/")}>
          <img src="/icon.svg" alt="" width={26} height={26} />
          Protean
        </a>
        <nav aria-label="Sections">
          {SECTIONS.map(([step, label]) => (
            <a
              key={step}
              href={link(`/${step}`)}
              aria-current={step === (path[2] === "configure" ? "configure" : section) && "page"}
            >
              {label}
            </a>
          ))}
        </nav>
        <QuickSearch />
        <NewObject />
        <User />
      </header>
      <TimeBar object={object} />
      <main ref={main} tabIndex={-1}>
        <NewCommits />
        <Page key={page} path={path} />
      </main>
    </>
  );
}
