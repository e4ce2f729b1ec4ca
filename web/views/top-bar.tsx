import type { ComponentChildren, VNode } from "preact";
import { type PageRoute, toHash } from "../route.ts";

export interface NavigationState {
  current: PageRoute;
  /** The date that the day tab links to. */
  date: string;
  /** Route and flight number of the open flight. */
  plan?: { route: PageRoute; flight: string };
}

export function TopBar({
  navigation,
  children,
}: {
  navigation: NavigationState;
  children?: ComponentChildren;
}): VNode {
  const { current, date, plan } = navigation;
  const isPlan = plan !== undefined && toHash(plan.route) === toHash(current);
  const renderTab = (route: PageRoute, label: string, isCurrent = route.view === current.view): VNode => (
    <a href={toHash(route)} aria-current={isCurrent ? "page" : undefined}>
      {label}
    </a>
  );
  return (
    <header class="bar">
      <span class="brand">
        <img src="icon.svg" alt="" width="18" height="18" />
        <span>Trimline</span>
      </span>
      <nav aria-label="Views">
        {renderTab({ view: "open" }, "Open")}
        {renderTab({ view: "day", date }, "The day")}
        {plan && renderTab(plan.route, isPlan ? "Plan" : `Plan ${plan.flight}`, isPlan)}
      </nav>
      {children}
    </header>
  );
}
