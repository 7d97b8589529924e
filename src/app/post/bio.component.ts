import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { Byline } from '../../model/entry';
import { Site } from '../content/site';

@Component({
  selector: 'pf-bio',
  host: { class: 'bio' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let author = byline();
    @if (author.avatar) {
      <img alt="" loading="lazy" width="56" height="56" [src]="author.avatar.src" />
    }
    <p>
      <strong>{{ author.name }}</strong>
      {{ author.bio }}
      @if (author.website) {
        <a rel="author" [href]="author.website">{{ site.text('website') }}</a>
      }
    </p>
  `,
})
export class BioComponent {
  protected readonly site = inject(Site);
  readonly byline = input.required<Byline>();
}
