import { inject } from '@angular/core';
import { type CanActivateFn, Router, type Routes } from '@angular/router';
import { BinComponent } from './dashboard/bin.component';
import { DashboardComponent } from './dashboard/dashboard.component';
import { MessagesComponent } from './publishing/messages.component';
import { PublishComponent } from './publishing/publish.component';
import { Api } from './server/api';

/** The "Edit" link of a page passes the page's path. A page without a source file, such as a list, opens the dashboard. */
const redirectToFileOfPage: CanActivateFn = async ({ queryParamMap }) => {
  const path = queryParamMap.get('page');
  const router = inject(Router);
  const api = inject(Api);
  if (path === null) return true;
  const { file } = await api.call('fileAt', { path }).catch(() => ({ file: undefined }));
  return file === undefined
    ? router.createUrlTree(['/'])
    : router.createUrlTree(['/edit'], { queryParams: { file } });
};

export const ROUTES: Routes = [
  { path: '', title: 'Posts · Postfold', component: DashboardComponent, canActivate: [redirectToFileOfPage] },
  {
    path: 'edit',
    loadComponent: async () => (await import('./writing/edit-route.component')).EditRouteComponent,
  },
  { path: 'publish', title: 'Publish · Postfold', component: PublishComponent },
  { path: 'messages', title: 'Messages · Postfold', component: MessagesComponent },
  { path: 'bin', title: 'Bin · Postfold', component: BinComponent },
  { path: '**', redirectTo: '' },
];
