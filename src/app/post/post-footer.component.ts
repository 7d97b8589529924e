import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { PostEntry } from '../../model/entry';
import { Site } from '../content/site';
import { BioComponent } from './bio.component';

const MAX_BACKLINKS = 10;

@Component({
  selector: 'pf-post-footer',
  imports: [BioComponent],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './post-footer.component.html',
})
export class PostFooterComponent {
  protected readonly site = inject(Site);
  readonly entry = input.required<PostEntry>();

  /** The authors who have a bio to show. */
  protected readonly introduced = computed(() =>
    this.entry().article ? this.entry().bylines.filter(({ bio }) => bio) : [],
  );
  protected readonly linkLists = computed(() =>
    [
      { name: 'related', links: this.entry().related },
      { name: 'backlinks', links: this.entry().backlinks.slice(0, MAX_BACKLINKS) },
    ].filter(({ links }) => links.length > 0),
  );
}
