import { isPlatformServer } from '@angular/common';
import { ErrorHandler, inject, Injectable, PLATFORM_ID } from '@angular/core';
import { FreshStart } from '../navigation/fresh-start';

/** Reports that one of the owner's components failed, after which the rest of the page still works. */
@Injectable({ providedIn: 'root' })
export class ComponentErrors {
  private readonly freshStart = inject(FreshStart);
  private readonly errorHandler = inject(ErrorHandler);
  private readonly isServer = isPlatformServer(inject(PLATFORM_ID));

  /** On a server the error is only logged, since the error handler there may fail the whole page. */
  report(cause: unknown): void {
    if (this.isServer) console.error(cause);
    else this.errorHandler.handleError(cause);
    this.freshStart.ifChunkIsLost(cause);
  }
}
