import { Component, type ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Empty } from '../ui/Card.tsx';

interface State {
  error: string | null;
}

/** Keeps a fault in one part of the page from taking the rest with it. */
export class ErrorBoundary extends Component<{ what: string; children: ReactNode }, State> {
  override state: State = { error: null };

  static getDerivedStateFromError(error: unknown): State {
    return { error: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    if (this.state.error === null) return this.props.children;
    const actions = (
      <>
        <Button variant="primary" onClick={() => this.setState({ error: null })}>
          Try again
        </Button>
        <Button onClick={() => location.reload()}>Reload the page</Button>
      </>
    );
    return (
      <div role="alert">
        <Empty title={`${this.props.what} could not be shown`} actions={actions}>
          Your data and settings are as they were, and the other sections still work. The cause: {this.state.error}
        </Empty>
      </div>
    );
  }
}
