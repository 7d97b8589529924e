import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { EditorProblem } from '../../model/editor';
import { isMarkdownFile } from '../text/is-markdown-file';

@Component({
  selector: 'pf-problem-list',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ul class="problems">
      @for (problem of problems(); track $index) {
        <li [class]="problem.severity">
          @if (isMarkdownFile(problem.file)) {
            <a routerLink="/edit" [queryParams]="{ file: problem.file, line: problem.line }"
              >{{ problem.file }}:{{ problem.line ?? 1 }}</a
            >
          } @else if (problem.file) {
            <b>{{ problem.file }}:{{ problem.line ?? 1 }}</b>
          }
          {{ problem.message }} {{ problem.mend }}
        </li>
      }
    </ul>
  `,
})
export class ProblemListComponent {
  readonly problems = input.required<EditorProblem[]>();
  protected readonly isMarkdownFile = isMarkdownFile;
}
