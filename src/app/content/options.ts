import { InjectionToken, type Type } from '@angular/core';

/** A component, or a function that loads one. */
export type ComponentSource = Type<unknown> | (() => Promise<Type<unknown> | { default: Type<unknown> }>);

export interface PostfoldOptions {
  /** The components that posts can use, by their tag, such as `app-counter`. */
  components?: Record<string, ComponentSource>;
  /**
   * Replaces `post`, `blog`, `card`, `header`, `footer` or `notFound`. Any other name is for the posts that have it
   * as their `layout`.
   */
  views?: Record<string, ComponentSource>;
  slots?: Partial<Record<'beforePost' | 'afterPost' | 'afterList', ComponentSource>>;
}

export const POSTFOLD_OPTIONS = new InjectionToken<PostfoldOptions>('POSTFOLD_OPTIONS');
