import type { ButtonHTMLAttributes, VNode } from "preact";
import { Icon, type IconName } from "./icon.tsx";

type ButtonProps = ButtonHTMLAttributes<HTMLButtonElement>;

/** A button that does not submit its form. */
export function Button(props: ButtonProps): VNode {
  return <button {...props} type="button" />;
}

export function IconButton({
  icon,
  label,
  ...props
}: ButtonProps & { icon: IconName; label: string }): VNode {
  return (
    <Button aria-label={label} title={label} {...props}>
      <Icon name={icon} />
    </Button>
  );
}
