import { Component, type ReactNode } from "react";
import { messageOf } from "./text";

/** Shows a fault in place of the blank pane that React would leave. */
export class Guard extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { fault: messageOf(error) };
  }

  override render() {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <p role="alert" style={{ margin: 12 }}>
        This view could not be shown. {this.state.fault}
      </p>
    );
  }
}
