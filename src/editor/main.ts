import { provideBrowserGlobalErrorListeners } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, withComponentInputBinding } from '@angular/router';
import { ROUTES } from './routes';
import { ShellComponent } from './shell/shell.component';

void bootstrapApplication(ShellComponent, {
  providers: [provideBrowserGlobalErrorListeners(), provideRouter(ROUTES, withComponentInputBinding())],
});
